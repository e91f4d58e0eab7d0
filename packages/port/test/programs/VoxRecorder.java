import java.io.*;
import java.util.*;
import java.util.function.Consumer;
import javax.sound.sampled.*;

/** A voice-operated recorder for a radio scanner. A keyed copy of a file stands in for the receiver. */
public class VoxRecorder {
    private enum State { IDLE, RECORDING, HANGING }

    private static final int BLOCK = 220;
    private static final Properties DEFAULTS = new Properties();

    static {
        DEFAULTS.setProperty("threshold", "0.01");
        DEFAULTS.setProperty("hang.blocks", "3");
        DEFAULTS.setProperty("preroll.blocks", "1");
    }

    private final double threshold;
    private final int hangBlocks, prerollBlocks;
    private final Deque<byte[]> preroll = new ArrayDeque<>();
    private final ByteArrayOutputStream take = new ByteArrayOutputStream();
    private final Consumer<byte[]> onTake;
    private State state = State.IDLE;
    private int quietBlocks;

    VoxRecorder(Properties settings, Consumer<byte[]> onTake) {
        threshold = Double.parseDouble(settings.getProperty("threshold"));
        hangBlocks = Integer.parseInt(settings.getProperty("hang.blocks").trim());
        prerollBlocks = Integer.valueOf(settings.getProperty("preroll.blocks", "0"));
        this.onTake = onTake;
    }

    static float rms(byte[] block) {
        long sum = 0;
        for (int i = 0; i + 1 < block.length; i += 2) {
            int sample = block[i] & 0xFF | block[i + 1] << 8;
            sum += sample * sample;
        }
        return (float) Math.sqrt(sum / (block.length / 2)) / Short.MAX_VALUE;
    }

    void accept(byte[] block) {
        boolean loud = rms(block) >= threshold;
        switch (state) {
            case IDLE:
                if (!loud) {
                    preroll.addLast(block);
                    if (preroll.size() > prerollBlocks) preroll.removeFirst();
                    return;
                }
                while (!preroll.isEmpty()) take.writeBytes(preroll.poll());
                // fall through
            case RECORDING:
            case HANGING:
                take.writeBytes(block);
                quietBlocks = loud ? 0 : quietBlocks + 1;
                state = loud ? State.RECORDING : State.HANGING;
                if (quietBlocks > hangBlocks) flush();
                break;
        }
    }

    void flush() {
        if (take.size() > 0) onTake.accept(take.toByteArray());
        take.reset();
        state = State.IDLE;
    }

    public static void main(String[] args) throws IOException, UnsupportedAudioFileException {
        Properties settings = new Properties(DEFAULTS);
        settings.load(new StringReader("# scanner\nhang.blocks = 4\npreroll.blocks: 2\n"));
        try (AudioInputStream in = AudioSystem.getAudioInputStream(new BufferedInputStream(new FileInputStream("mono.wav")));
                PrintWriter log = new PrintWriter(new BufferedWriter(new FileWriter("vox.log")))) {
            int[] takes = {0};
            VoxRecorder recorder = new VoxRecorder(settings, audio -> {
                File file = new File(String.format("take-%03d.wav", ++takes[0]));
                try {
                    AudioSystem.write(new AudioInputStream(new ByteArrayInputStream(audio), in.getFormat(), audio.length / 2),
                            AudioFileFormat.Type.WAVE, file);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                log.printf(Locale.US, "%s\t%.3f%n", file, rms(audio));
                System.out.println(file + ": " + file.length() + " bytes, level " + rms(audio));
            });
            byte[] buffer = new byte[2 * BLOCK];
            for (int n, index = 0; (n = in.read(buffer)) > 0; index++) {
                boolean keyed = index % 32 >= 10 && index % 32 != 20;
                recorder.accept(keyed ? Arrays.copyOf(buffer, n) : new byte[n]);
            }
            recorder.flush();
        }
    }
}
