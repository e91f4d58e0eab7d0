import java.io.*;
import javax.sound.sampled.*;

/* Comb and all-pass reverb in Q15 arithmetic, written the way it would be for a DSP chip. */
class FixedPointReverb {
    static final int Q = 15, ONE = 1 << Q;
    static final short COMB_LEN[] = { 557, 593, 641, 677 }, ALLPASS_LEN[] = { 113, 37 };

    short[][] line = new short[COMB_LEN.length + ALLPASS_LEN.length][];
    int[] pos = new int[line.length], damp = new int[COMB_LEN.length];
    int feedback, overflows;
    char dither = 0xACE1; /* 16 bit unsigned */
    long energy;

    {
        int k = 0;
        for (short n : COMB_LEN) line[k++] = new short[n];
        for (short n : ALLPASS_LEN) line[k++] = new short[n];
    }

    FixedPointReverb() { this(0.8); }
    FixedPointReverb(double feedback) { this((int) (feedback * ONE + .5)); }
    FixedPointReverb(int feedbackQ15) { feedback = feedbackQ15; }

    static int mul(int a, int b) { return (int) ((long) a * b + (ONE >> 1) >> Q); }

    short sat(int x) {
        if (x > 32767 | x < -32768) { overflows++; return x < 0 ? Short.MIN_VALUE : Short.MAX_VALUE; }
        return (short) x;
    }

    short tick(short in) {
        int k, acc = 0;
        for (k = 0; k < COMB_LEN.length; k++) {
            int out = line[k][pos[k]];
            damp[k] += (out - damp[k]) * 3 / 4;
            line[k][pos[k]++] = sat(in / 4 + mul(damp[k], feedback));
            pos[k] %= line[k].length;
            acc += out;
        }
        for (; k < line.length; k++) {
            short out = line[k][pos[k]];
            line[k][pos[k]] = sat(acc + (out >> 1));
            acc = out - acc;
            if (++pos[k] == line[k].length) pos[k] = 0;
        }
        dither = (char) (dither >>> 1 ^ -(dither & 1) & 0xB400);
        in *= 0.7;
        in += dither % 3 - 1;
        short y = sat(in + acc / 3);
        energy += (long) y * y;
        return y;
    }

    public static void main(String argv[]) throws Exception {
        AudioInputStream ais = AudioSystem.getAudioInputStream(new File(argv.length == 0 ? "mono.wav" : argv[0]));
        AudioFormat be = new AudioFormat(ais.getFormat().getSampleRate(), 16, 1, true, true);
        DataInputStream in = new DataInputStream(new BufferedInputStream(AudioSystem.getAudioInputStream(be, ais)));
        File raw = new File("reverb.raw");
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new FileOutputStream(raw)));
        FixedPointReverb r = new FixedPointReverb();
        int n = 0;
        try {
            for (;; n++) out.writeShort(r.tick(in.readShort()));
        } catch (EOFException eof) {
            for (int tail = 4000; tail-- > 0; n++) out.writeShort(r.tick((short) 0));
        } finally {
            in.close();
            out.close();
        }
        ais = new AudioInputStream(new FileInputStream(raw), be, raw.length() >> 1);
        AudioSystem.write(ais, AudioFileFormat.Type.AU, new File("reverb.au"));
        ais.close();
        System.out.println("n=" + n + " fb=0x" + Integer.toHexString(r.feedback) + " ovf=" + r.overflows);
        System.out.printf("energy=%d mean=%d lfsr=%04X removed=%b\n", r.energy, r.energy / n, (int) r.dither, raw.delete());
    }
}
