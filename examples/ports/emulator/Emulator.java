import javax.sound.sampled.*;

/** A sound chip with a square wave and a noise channel. The room in the line sets the speed of the machine. */
public class Emulator {
    static final int SAMPLE_RATE = 48000;
    static final int SAMPLES_PER_FRAME = SAMPLE_RATE / 60;
    static final int[] TUNE = {262, 330, 392, 523};

    private final byte[] buffer = new byte[SAMPLES_PER_FRAME * 4];
    private int phase;
    private int noise = 1;

    void runFrame(int frame) {
        int period = SAMPLE_RATE / TUNE[frame / 15 % TUNE.length];
        double envelope = 1 - frame % 15 / 20.0;
        for (int i = 0; i < SAMPLES_PER_FRAME; i++) {
            phase = (phase + 1) % period;
            noise = noise * 1103515245 + 12345;
            short left = (short) ((phase < period / 2 ? 6000 : -6000) * envelope);
            short right = (short) ((byte) (noise >>> 16) * 8);
            buffer[i * 4] = (byte) left;
            buffer[i * 4 + 1] = (byte) (left >> 8);
            buffer[i * 4 + 2] = (byte) right;
            buffer[i * 4 + 3] = (byte) (right >> 8);
        }
    }

    public static void main(String[] args) throws Exception {
        Emulator chip = new Emulator();
        AudioFormat format = new AudioFormat(SAMPLE_RATE, 16, 2, true, false);
        SourceDataLine line = AudioSystem.getSourceDataLine(format);
        line.open(format, chip.buffer.length * 12);
        line.start();

        long start = System.nanoTime();
        for (int frame = 0; frame < 90; frame++) {
            while (line.available() < chip.buffer.length) Thread.sleep(1);
            chip.runFrame(frame);
            line.write(chip.buffer, 0, chip.buffer.length);
        }
        System.out.println("90 frames in " + (System.nanoTime() - start) / 1000000 + " ms");
        line.drain();
        line.stop();
        line.close();
    }
}
