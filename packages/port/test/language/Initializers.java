/** Fields that an initializer above them uses. Java has them ready by then, and doesn't reset them afterwards. */
public class Initializers {
    enum Wave {
        SINE, SAW;

        static int made;

        Wave() { count(); }

        static void count() { made++; }
    }

    static class Voice {
        static final Voice FIRST = new Voice();
        static final int SIZE = 4;
        static int made;
        static long total;
        static boolean any;
        static String last;
        static char key;
        final int id;
        final int[] samples = new int[SIZE];

        Voice() {
            id = made++;
            total += 5;
            any = true;
            last = "first";
            key = 'k';
        }
    }

    static class Block {
        static { rate = 8000; }

        static int rate;
    }

    static class Mixed {
        static int first = setUp(), kept, replaced = 7;

        static int setUp() {
            kept = 5;
            replaced = 9;
            return kept;
        }
    }

    static class Instance {
        int first = setUp();
        int sum;

        int setUp() { return sum += 5; }
    }

    static class InstanceBlock {
        { sum = 3; }

        int sum;
    }

    public static void main(String[] args) {
        System.out.println(Wave.SAW + " " + Wave.made);
        System.out.println(Voice.made + " " + Voice.total + " " + Voice.any + " " + Voice.last + " " + Voice.key);
        System.out.println(Voice.FIRST.id + " " + Voice.FIRST.samples.length + " " + Block.rate);
        System.out.println(Mixed.first + " " + Mixed.kept + " " + Mixed.replaced);
        System.out.println(new Instance().sum + " " + new InstanceBlock().sum);
    }
}
