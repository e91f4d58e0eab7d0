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

    public static void main(String[] args) {
        overflow();
        missingText(2);
        boundReference();
        spinning();
        try {
            System.out.println(Integer.parseInt(args[0]));
        } catch (Exception e) {
            System.out.println(e);
        }
    }
}
