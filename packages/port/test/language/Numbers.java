import java.nio.*;
import java.util.*;

/** Arithmetic that goes through variables, loops, fields and calls, where ranges have to be worked out. */
public class Numbers {
    static long seed = 1;
    static final long[] POWERS = new long[5];
    static int phase;

    static long next() { return seed = seed * 6364136223846793005L + 1442695040888963407L; }
    static long factorial(int n) { return n < 2 ? 1 : n * factorial(n - 1); }
    static int percent(int part, int whole) { return part * 100 / whole; }
    static short clamp(double x) { return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, x)); }

    static int gcd(int a, int b) {
        while (b != 0) { int rest = a % b; a = b; b = rest; }
        return a;
    }

    public static void main(String[] args) {
        short[] samples = new short[100_000];
        for (int i = 0; i < samples.length; i++) samples[i] = (short) (i * 7919 % 60000 - 27000);
        int sum = 0, squares = 0, indices = 0, hash = 17;
        long energy = 0, least = Long.MAX_VALUE;
        float mean = 0;
        for (int i = 0; i < samples.length; i++) {
            sum += Math.abs(samples[i]) * 3;
            squares += samples[i] * samples[i];
            indices += i;
            hash = 31 * hash + samples[i];
            energy += (long) samples[i] * samples[i];
            least = Math.min(least, energy);
            mean += samples[i] / 3f;
            phase += 50_000;
        }
        System.out.println(sum + " " + squares + " " + indices + " " + hash + " " + energy + " " + least + " " + mean + " " + phase);
        System.out.println(samples.length * 1_000_000 / 44100 + " " + samples.length * 1_000_000L / 44100 + " " + percent(30_000_000, 7));
        int a = 0, b = 1;
        long x = 0, y = 1;
        for (int i = 0; i < 100; i++) {
            int c = a + b; a = b; b = c;
            long z = x + y; x = y; y = z;
        }
        System.out.println(a + " " + x + " " + factorial(20) + " " + factorial(25) + " " + gcd(44100, 48000));
        POWERS[0] = 1;
        for (int i = 1; i < POWERS.length; i++) POWERS[i] = POWERS[i - 1] * 100_003;
        System.out.println(Arrays.toString(POWERS) + " " + Math.floorMod(next(), 10) + " " + Math.abs(next() >> 1) + " " + (next() >>> 11) * 0x1.0p-53);
        long bits = 0;
        for (byte part : new byte[] { -1, 2, -3, 4, -5, 6, -7, 8 }) bits = bits << 8 | part & 0xff;
        ByteBuffer buffer = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN).putLong(bits).putDouble(Math.E).flip();
        System.out.println(buffer.getLong() + " " + Long.toHexString(buffer.getLong()) + " " + Long.bitCount(bits) + " " + (int) (bits >> 20));
        long size = 0;
        byte[] header = { -16, -1, -1, -1 };
        for (int i = 0; i < 4; i++) size |= (long) (header[i] & 0xff) << 8 * i;
        System.out.println(size + " " + (int) size + " " + size / 4 + " " + Long.parseLong("9007199254740993"));
        int top = Integer.MAX_VALUE;
        byte small = 127;
        short middle = 1;
        top++;
        small++;
        middle -= 40000;
        middle >>>= 2;
        System.out.println(top + " " + -top + " " + Math.abs(top) + " " + small + " " + middle + " " + small++ + small);
        int none = samples[0] % 2;
        System.out.println(none / 2.0 + " " + 1.0 / (none * -1) + " " + (int) (20 * Math.log10(none)) + " " + (long) (0.0 / none) + " " + clamp(1e9) + " " + clamp(0.0 / none));
        System.out.println(Math.round(20 * Math.log10(none)) + " " + (long) (1.0 / none) + " " + new Random(next()).nextLong());
        Map<String, Long> totals = new TreeMap<>();
        totals.merge("a", 3L, Long::sum);
        totals.merge("a", energy, Long::sum);
        System.out.println(totals + " " + totals.get("a") / 7);
    }
}
