import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;

/** Places where the library's result depends on the type of a number, which a JavaScript number doesn't have. */
public class NumberTypes {
    record Band(Double hz, Float gain, Long start) {}

    static class Names extends HashMap<Double, String> {}

    static void hashOrder() {
        List<Double> notes = List.of(440.0, 220.0, 880.0, 1.0, 0.5, 27.5, 3.0, 110.0, 55.0);
        List<Float> rates = List.of(44100f, 8000f, 48000f, 22050f, 0.5f, 0.1f, 96000f);
        System.out.println(notes.stream().collect(Collectors.groupingBy(hz -> hz)));
        System.out.println(notes.stream().collect(Collectors.groupingBy(hz -> Math.floor(hz / 100), Collectors.counting())));
        System.out.println("" + notes.stream().collect(Collectors.groupingBy(hz -> hz, HashMap::new, Collectors.counting())));
        System.out.println(rates.stream().collect(Collectors.toSet()));
        System.out.println("" + rates.stream().collect(Collectors.toCollection(HashSet::new)));
        System.out.println(rates.stream().collect(Collectors.toMap(rate -> rate, rate -> "a")));
        System.out.println(rates.stream().collect(Collectors.toMap(rate -> rate, rate -> 1, Integer::sum)));
        Map<Double, Set<Double>> nested = notes.stream().collect(Collectors.groupingBy(hz -> hz % 3, Collectors.toSet()));
        System.out.println(nested);
        Map<Double, String> shared = new ConcurrentHashMap<>();
        Map<Double, String> own = new Names();
        Map<Double, String> anonymous = new HashMap<>() {{ for (double hz : notes) put(hz, "c"); }};
        for (double hz : notes) {
            shared.put(hz, "a");
            own.put(hz, "b");
        }
        System.out.println(shared + " " + own + " " + anonymous);
        System.out.println(new Band(1.0, 2f, -3L).hashCode());
        System.out.println(Objects.hash(notes.get(0), rates.get(0)) + " " + Objects.hashCode(notes.get(0)));
    }

    static void log(String format, Object... values) {
        System.out.printf("log: " + format + "%n", values);
    }

    static void hexadecimal(short sample, byte code, long position) {
        log("%x %o %x %d %s", sample, code, position, sample, 2f);
        String format = "%04x%n";
        System.out.printf(format, sample);
        System.out.printf("%d %<x %h %h%n", position, position, 2.0);
        Byte none = code > 0 ? Byte.valueOf(code) : null;
        System.out.printf("%x%n", none);
        try {
            System.out.printf("%d%n", 1.0);
        } catch (IllegalArgumentException e) {
            System.out.println(e);
        }
    }

    public static void main(String[] args) {
        hashOrder();
        hexadecimal((short) -2, (byte) -3, -4);
    }
}
