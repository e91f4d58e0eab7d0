import java.io.*;
import java.util.*;
import javax.sound.sampled.*;

/** A sixteen-step drum machine, rendered on demand by an InputStream. */
public class DrumMachine extends InputStream {
    static final int RATE = 22050, STEPS = 0x10;

    abstract static class Drum implements Comparable<Drum> {
        private static int count;
        final int id = ++count;
        final BitSet steps = new BitSet(STEPS);
        final float pan;
        protected int age = Integer.MAX_VALUE;

        Drum(int pattern, float pan) {
            for (int i = 0; i < STEPS; i++) steps.set(i, (pattern & 1 << STEPS - 1 - i) != 0);
            this.pan = pan;
        }

        protected abstract float voice(float t);

        float next() { return age > RATE / 4 ? 0 : voice(age++ / (float) RATE); }

        @Override public int compareTo(Drum other) { return other.steps.cardinality() - steps.cardinality(); }

        @Override public String toString() { return getClass().getSimpleName() + '#' + id + steps; }
    }

    static class Kick extends Drum {
        Kick(int pattern) { super(pattern, .5f); }

        @Override protected float voice(float t) { return (float) (Math.sin(60 * (1 - Math.exp(-t * 14))) * (1 - 4 * t)); }
    }

    static class Snare extends Drum {
        private final Random noise = new Random(id * 1000003L);

        Snare(int pattern, float pan) { super(pattern, pan); }

        @Override protected float voice(float t) { return (noise.nextFloat() * 2 - 1) / (1 + 400 * t * t * 20); }
    }

    static class HiHat extends Snare {
        private float last;

        HiHat(int pattern) { super(pattern, 0.8f); }

        @Override protected float voice(float t) {
            float x = super.voice(t * 3);
            return (-last + (last = x)) / 4;
        }
    }

    private final Drum[] drums;
    private final int framesPerStep;
    private int frame, clipped;

    DrumMachine(int bpm, Drum... drums) {
        this.drums = drums.clone();
        framesPerStep = RATE * 60 / bpm / 4;
        Arrays.sort(this.drums);
    }

    @Override public int read() throws IOException {
        throw new IOException("Read whole frames");
    }

    @Override public int read(byte[] b, int off, int len) {
        for (int end = off + (len & ~3); off < end; frame++) {
            float[] mix = {0, 0};
            for (Drum drum : drums) {
                if (frame % framesPerStep == 0 && drum.steps.get(frame / framesPerStep % STEPS)) drum.age = 0;
                float x = drum.next();
                mix[0] += x * (1 - drum.pan);
                mix[1] += x * drum.pan;
            }
            for (float x : mix) {
                int sample = Math.round(x * 40000);
                if (sample != (short) sample) {
                    sample = sample >> 31 ^ 0x7FFF;
                    clipped++;
                }
                b[off++] = (byte) sample;
                b[off++] = (byte) (sample >> 8);
            }
        }
        return len & ~3;
    }

    public static void main(String[] args) throws IOException {
        DrumMachine machine = new DrumMachine(174, new Kick(0b1000_0000_0010_1000), new Snare(0b0000_1000_0000_1001, 0.3f), new HiHat(0xAAAB));
        System.out.println(Arrays.toString(machine.drums));
        AudioInputStream bar = new AudioInputStream(machine, new AudioFormat(RATE, 16, 2, true, false), (long) STEPS * machine.framesPerStep);
        AudioSystem.write(bar, AudioFileFormat.Type.WAVE, new File("beat.wav"));
        System.out.println(machine.frame + " frames, " + machine.clipped + " samples clipped");
    }
}
