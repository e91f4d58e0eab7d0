import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;

/** Places where the plain JavaScript would hang, or print something else. */
public class Corners {
    static void overflow() {
        int bits = 0;
        for (int mask = 1; mask > 0; mask += mask) bits++;
        System.out.println(bits);
    }

    static void missingText(int count) {
        String label = count > 5 ? "many" : null;
        label += count + 2;
        System.out.println(label);
        String[] names = new String[count];
        System.out.println(names[0] + names[1]);
        System.out.println("name " + names[1]);
        names[1] += "x";
        System.out.println(names[1]);
    }

    static void boundReference() {
        StringBuilder text = new StringBuilder("first");
        Supplier<String> read = text::toString;
        text = new StringBuilder("second");
        System.out.println(read.get() + " " + text);
    }

    static void spinning() {
        Queue<Integer> queue = new ConcurrentLinkedQueue<>();
        new Thread(() -> queue.add(4)).start();
        while (true) {
            Integer value = queue.poll();
            if (value == null) continue;
            System.out.println(value);
            break;
        }
        List<Integer> list = Collections.synchronizedList(new ArrayList<>());
        new Thread(() -> list.add(1)).start();
        while (list.isEmpty()) {}
        System.out.println(list);
    }

    enum Shape { SINE }

    static class Builder<B extends Builder<B>> {
        int rate;

        B rate(int value) {
            rate = value;
            return (B) this;
        }
    }

    static class ToneBuilder extends Builder<ToneBuilder> {}

    static int mode;

    static void advance() { mode++; }

    /** Each of these is valid Java whose plain translation the TypeScript compiler refuses. */
    static void strictTypes() throws Exception {
        System.out.println(new ToneBuilder().rate(8000).rate);
        if (mode == 0) {
            advance();
            if (mode == 1) System.out.println("advanced");
        }
        List raw = new ArrayList();
        raw.add("a");
        List<String> names = raw;
        System.out.println(names);
        List<Callable<Integer>> jobs = List.of(() -> 1, () -> {
            Thread.sleep(1);
            return 2;
        });
        for (Callable<Integer> job : jobs) System.out.println(job.call());
    }

    static void messages(int count) {
        try {
            Shape.valueOf("SAW");
        } catch (IllegalArgumentException e) {
            System.out.println(e.getMessage());
        }
        try {
            System.out.println("#".repeat(count));
        } catch (IllegalArgumentException e) {
            System.out.println(e.getMessage());
        }
    }

    public static void main(String[] args) throws Exception {
        overflow();
        missingText(2);
        boundReference();
        spinning();
        strictTypes();
        messages(-1);
        try {
            System.out.println(Integer.parseInt(args[0]));
        } catch (Exception e) {
            System.out.println(e);
        }
    }
}
