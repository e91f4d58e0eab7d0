import static java.lang.Math.*;

import java.io.*;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** Control flow, exceptions, text and pipelines. */
public class Statements {
    static class Broken extends Exception {
        final int code;
        Broken(String message, int code) { super(message); this.code = code; }
        Broken(Throwable cause) { super("wrapped", cause); code = -1; }
    }

    static class Resource implements AutoCloseable {
        private final String name;
        Resource(String name) { this.name = name; System.out.println("open " + name); }
        @Override public void close() { System.out.println("close " + name); }
    }

    enum Mode { MONO, STEREO }

    static String cache;
    static int state;
    static final int IDLE = 0, BUSY = 1;

    static void fill() { cache = "filled"; state = BUSY; }
    static boolean say(String word) { System.out.print(word); return word.length() > 1; }
    static void log(String format, Object... values) { System.out.println(String.format(format, values)); }
    static int at(int[] values, int index) { return values[index]; }

    static int channels(Mode mode) {
        return switch (mode) {
            case MONO -> 1;
            case STEREO -> { int two = 2; yield two; }
        };
    }

    static void flow() {
        outer:
        for (int i = 0, j = 9; i < 4; i++, j--) {
            for (int k = 0; ; k++) {
                if (k == 2) continue outer;
                if (i == 3) break outer;
                System.out.print(i * j + k + " ");
            }
        }
        int n = 3;
        do n--; while (n > 0);
        switch (n) {
            case 0:
                int shared = 4;
                n += shared;
            case 1:
                shared = 2;
                n *= shared;
                break;
            default:
                n = -1;
        }
        var size = switch ("b" + n) { case "a", "b8" -> 1.5f; default -> 2; };
        System.out.println(n + " " + size + " " + (1 + switch (n) { case 8 -> channels(Mode.STEREO); default -> 0; }));
        final int bits = 16;
        System.out.println(bits == 8 ? "narrow" : "wide");
        if (state == IDLE) {
            if (cache == null) {
                fill();
                System.out.println(cache.length() + " " + (state == BUSY));
            }
        }
        boolean any = false;
        any |= say("a");
        any |= say("bb");
        any &= say("c") | say("dd");
        System.out.println(any ^ true);
        int[][] grid = new int[2][3];
        int i = 0;
        grid[i++][i++] += 7.9;
        byte[] bytes = { 127, 1 };
        int wrapped = bytes[0] += 1;
        bytes[1] *= 200.5;
        System.out.println(Arrays.deepToString(grid) + i + " " + wrapped + " " + bytes[1]++ + " " + bytes[1]);
        int in = 2, function = 3, delete = in * function;
        System.out.println(max(delete, abs(-7)) + " " + round(2.5f) + " " + floorMod(-7, 3) + " " + PI);
    }

    static void exceptions() {
        try (Resource a = new Resource("a"); Resource b = new Resource("b")) {
            throw new Broken("bad", 7);
        } catch (Broken e) {
            System.out.println(e + " " + e.code);
        } finally {
            System.out.println("finally");
        }
        int zero = "".length();
        String absent = zero > 0 ? "x" : null;
        List<Callable> failures = List.of(() -> at(new int[2], 2), () -> 1 / zero, () -> 1 % zero, () -> absent.length(), () -> Integer.parseInt("x"), () -> "abc".charAt(5));
        for (Callable failure : failures) {
            try {
                failure.call();
            } catch (ArrayIndexOutOfBoundsException | ArithmeticException e) {
                System.out.println(e.getMessage());
            } catch (NullPointerException npe) {
                System.out.println("null");
            } catch (RuntimeException other) {
                System.out.println(other.getClass().getSimpleName());
            }
        }
        try {
            throw new Broken(new IOException("disk"));
        } catch (Throwable t) {
            System.out.println(t.getMessage() + " <- " + t.getCause().getMessage() + " " + (t instanceof Broken));
        }
    }

    interface Callable { int call(); }

    static void text() {
        char c = 'a';
        c += 2;
        c++;
        String s = "" + c + (c + 1) + (char) (c - 32) + 1 + 2 + (1 + 2) + 'x' + null + 1.0f + 1e10 + 100L + true;
        s += 0.1f + 0.2f;
        System.out.println(s + " `${x}` \\ \"q\" \u00e9\t|");
        int[] counts = new int[128];
        for (char letter : "hello".toCharArray()) counts[letter]++;
        for (int code : "ab".toCharArray()) System.out.print(code);
        StringBuilder builder = new StringBuilder().append(2f).append(c).append(counts['l']).append(new char[] { 'o', 'k' }).insert(0, 0.5);
        System.out.println(builder.reverse() + " " + builder.length() + String.valueOf(3.0) + "a.b".replace('.', '$') + "a-b".indexOf('-'));
        byte negative = -2;
        System.out.printf("%02X %x %x %s %s %5.1f %c %b%n", negative, (short) -2, -2L, 2f, List.of(1.0, 2.5), 2f, c, s);
        log("%s %.2f %d %s", 1.0, 2f, 3, 'c');
        Object boxed = 2.0;
        if (boxed instanceof Double d && d > 1) System.out.println(d / 4 + " " + boxed + " " + ((Number) boxed).intValue());
        System.out.print("""
            two
              lines\
             joined
            """);
    }

    static void pipelines() {
        List<String> words = Arrays.asList("kick", "snare", "hat", "tom", "clap");
        Map<Integer, List<String>> byLength = words.stream().collect(Collectors.groupingBy(String::length, TreeMap::new, Collectors.toList()));
        Map<Character, Long> byLetter = words.stream().collect(Collectors.groupingBy(w -> w.charAt(0), Collectors.counting()));
        System.out.println(byLength + " " + byLetter);
        System.out.println(words.stream().sorted(Comparator.comparing(String::length).reversed().thenComparing(Function.identity())).map(String::toUpperCase).collect(Collectors.joining(",")));
        double[] roots = IntStream.rangeClosed(1, 3).mapToDouble(Math::sqrt).toArray();
        System.out.println(Arrays.toString(roots) + Arrays.stream(roots).boxed().map(x -> (float) (x / 2)).toList());
        Map<String, Double> levels = new TreeMap<>();
        for (String word : words) levels.merge(word.substring(0, 1), 1.0, Double::sum);
        levels.forEach((key, value) -> System.out.print(key + value));
        Map<String, Integer> tally = new HashMap<>();
        tally.put("a", tally.getOrDefault("a", 0) + 1);
        tally.computeIfAbsent("b", key -> 5);
        int total = tally.get("a") + tally.get("b");
        Integer missing = tally.get("z");
        List<Integer> numbers = new ArrayList<>(List.of(5, 6, 7));
        numbers.remove(0);
        numbers.remove(Integer.valueOf(7));
        Predicate<String> isShort = word -> word.length() < 4;
        BiFunction<Integer, Integer, Integer> divide = (a, b) -> a / b;
        String[] kept = words.stream().filter(isShort.negate()).toArray(String[]::new);
        Optional<String> first = words.stream().filter(isShort).findFirst();
        System.out.println(total + " " + missing + numbers + divide.apply(7, 2) + Arrays.toString(kept) + first.map(String::length).orElse(0));
    }

    public static void main(String[] args) {
        flow();
        exceptions();
        text();
        pipelines();
    }
}
