import java.util.*;
import java.util.function.*;

/** Classes of every kind, and the order in which they are set up. */
public class Classes {
    static final int RATE = 8000;
    static final Voice FIRST = new Voice("first");
    static final Wave DEFAULT = Wave.SQUARE;
    static final int[] TABLE;
    private static int made;

    static {
        TABLE = new int[4];
        for (int i = 0; i < TABLE.length; i++) TABLE[i] = i * RATE;
    }

    enum Wave implements IntUnaryOperator {
        SINE("~") {
            @Override public int applyAsInt(int x) { return x; }
        },
        SQUARE("#") {
            @Override public int applyAsInt(int x) { return x < 0 ? -limit : limit; }
            @Override public String toString() { return "square!"; }
        };

        final String name;
        final int limit = RATE / 2;

        static Wave valueOf(int index) { return values()[index]; }

        Wave(String name) { this.name = name + name().toLowerCase(); }
    }

    static class Voice {
        private final String label;
        private int frames = RATE;

        Voice(String label) { this.label = label; }
    }

    static abstract class Base {
        protected int level = 1;
        private String secret = "base";

        Base() { level *= 2; }
        Base(int level) { this.level = level; }
        Base(double gain) { this((int) (gain * 10)); level++; }

        private String hidden() { return secret; }
        String reveal() { return hidden(); }
        abstract String kind();
        static String who() { return "Base"; }
        @Override public String toString() { return kind() + level; }
    }

    static class Derived extends Base implements Cloneable {
        int level = 100;
        private String secret = "derived";
        private boolean running;
        List<String> log = new ArrayList<>();

        { log.add("block"); }

        Derived() { log.add("none"); }
        Derived(int a) { super(a); log.add("int"); }
        Derived(double a) { super(a); log.add("double"); }
        Derived(String text) { this(text.length()); log.add(text); }
        Derived(byte[] bytes, String... notes) { this(String.join("+", notes)); log.add("" + bytes.length); }

        private int hidden() { return secret.length(); }
        boolean running() { return running; }
        @Override String kind() { return "derived" + hidden() + super.level + "/" + level + "/"; }
        static String who() { return "Derived"; }

        @Override public Derived clone() {
            try {
                return (Derived) super.clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    static abstract class Template {
        Template() { setUp(); }
        abstract void setUp();
    }

    static class Filled extends Template {
        private int calls;
        private String early, late = "late";
        void setUp() { calls++; early = "early"; late = "lost"; }
        public String toString() { return calls + early + late; }
    }

    interface Named {
        String PREFIX = "n:";
        String name();
        default String title() { return PREFIX + name(); }
    }

    interface Loud extends Named {
        @Override default String title() { return Named.super.title().toUpperCase(); }
    }

    interface Marker {}

    record Note(String name, double hertz, long frames) implements Loud, Marker, Comparable<Note> {
        static final Note A = new Note("a", 440, 1);

        Note {
            if (hertz <= 0) throw new IllegalArgumentException("hertz " + hertz);
            name = name.trim();
        }

        Note(String name) { this(name, 1f, 0); }
        public int compareTo(Note other) { return Double.compare(hertz, other.hertz); }
    }

    record Pair<A, B>(A first, B second) {}

    static class Ring<T> implements Iterable<T> {
        private Node head;
        private int size;

        private class Node {
            T value;
            Node next = head;
            int place = size++;
        }

        void push(T value) {
            Node node = new Node();
            node.value = value;
            head = node;
        }

        public Iterator<T> iterator() {
            return new Iterator<>() {
                Node at = head;
                public boolean hasNext() { return at != null; }
                public T next() {
                    T value = at.value;
                    at = at.next;
                    return value;
                }
            };
        }
    }

    private int count;

    class Inner {
        final int id = ++count;
        class Deeper {
            String path() { return count + "." + id + "." + Classes.this.describe(); }
        }
    }

    class Special extends Inner {
        Special() { count += 10; }
    }

    private String describe() { return "outer" + made++; }

    private final Supplier<String> field = new Supplier<>() {
        int calls;
        public String get() { return describe() + ":" + ++calls; }
    };

    static <T extends Comparable<T>> T largest(List<T> values) {
        T best = null;
        for (T value : values) if (best == null || value.compareTo(best) > 0) best = value;
        return best;
    }

    static String show(int x) { return "int"; }
    static String show(long x) { return "long"; }
    static String show(double x) { return "double"; }
    static String show(char x) { return "char"; }
    static String show(Object x) { return "object " + x; }
    static String show(String x, int... more) { return "varargs " + more.length; }

    void run() {
        Inner.Deeper deeper = new Special().new Deeper();
        System.out.println(deeper.path() + " " + field.get() + " " + field.get());
        int base = 5;
        class Local implements Named {
            public String name() { return "local" + (base + count); }
        }
        System.out.println(new Local().title());
    }

    public static void main(String... args) {
        System.out.println(FIRST.label + FIRST.frames + " " + DEFAULT + " " + Arrays.toString(TABLE));
        for (Wave wave : Wave.values()) System.out.println(wave.name + " " + wave.name() + wave.ordinal() + " " + wave.applyAsInt(-3));
        IntUnaryOperator operator = Wave.valueOf("SQUARE");
        System.out.println(operator.andThen(x -> x + 1).applyAsInt(7));
        for (Derived d : List.of(new Derived(), new Derived(3), new Derived(0.5), new Derived("four"), new Derived(new byte[2], "a", "b"))) {
            System.out.println(d + " " + d.log + " " + d.reveal() + " " + d.running() + " " + (d.clone().log == d.log));
        }
        System.out.println(Base.who() + Derived.who() + " " + new Derived().getClass().getSimpleName() + " " + FIRST.getClass().getName());
        Object note = new Note(" c ", 261.5, 1L << 40);
        System.out.println(note + " " + note.equals(new Note("c", 261.5, 1L << 40)) + " " + note.hashCode() + " " + new Note("x"));
        if (note instanceof Marker && note instanceof Named named) System.out.println(named.title());
        Named plain = () -> "lambda";
        System.out.println(plain.title() + " " + (plain instanceof Loud));
        System.out.println(largest(List.of(Note.A, (Note) note)).name() + largest(List.of("x", "z", "y")) + new Pair<>(1, "b"));
        Ring<String> ring = new Ring<>();
        for (String word : "a b c".split(" ")) ring.push(word);
        for (String word : ring) System.out.print(word);
        ring.forEach(System.out::print);
        System.out.println();
        System.out.println(show((byte) 1) + show(1L) + show(1f) + show('c') + show(Double.valueOf(2)) + show("s") + show("s", 1, 2));
        Map<String, Integer> filled = new HashMap<>() {{ put("one", 1); }};
        System.out.println(filled);
        System.out.println(new Filled() + " " + Wave.valueOf(1));
        new Classes().run();
    }
}
