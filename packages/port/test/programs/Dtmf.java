import static java.lang.Math.*;

import java.io.*;
import java.nio.*;
import java.util.Optional;
import java.util.stream.*;
import javax.sound.sampled.*;

/** Dials a number in touch tones, sends it through µ-law, and decodes it with Goertzel's algorithm. */
public class Dtmf {
    private static final float RATE = 8000.0F;
    private static final int[] ROWS = {697, 770, 852, 941}, COLUMNS = {1209, 1336, 1477, 1633};
    private static final char[][] KEYS = {
        {'1', '2', '3', 'A'},
        {'4', '5', '6', 'B'},
        {'7', '8', '9', 'C'},
        {'*', '0', '#', 'D'},
    };
    private static final int TONE = 410, GAP = 205;

    static void dial(char key, ShortBuffer out) {
        int row, column = 0;
        search:
        for (row = 0; row < KEYS.length; row++) {
            for (column = 0; column < KEYS[row].length; column++) {
                if (KEYS[row][column] == key) break search;
            }
        }
        if (row == KEYS.length) throw new IllegalArgumentException("No such key: " + key);
        for (int i = 0; i < TONE; i++) {
            double t = 2 * PI * i / RATE;
            out.put((short) round(8000 * (sin(t * ROWS[row]) + sin(t * COLUMNS[column]))));
        }
        out.position(out.position() + GAP);
    }

    static double power(short[] samples, int from, int frequency) {
        double coefficient = 2 * cos(2 * PI * frequency / RATE), previous = 0, older = 0;
        for (int i = from; i < from + GAP; i++) {
            double current = samples[i] / 32768.0 + coefficient * previous - older;
            older = previous;
            previous = current;
        }
        return pow(previous, 2) + pow(older, 2) - coefficient * previous * older;
    }

    static Optional<Integer> strongest(short[] samples, int from, int[] frequencies) {
        return IntStream.range(0, frequencies.length).boxed()
                .filter(i -> power(samples, from, frequencies[i]) > 100)
                .max((a, b) -> Double.compare(power(samples, from, frequencies[a]), power(samples, from, frequencies[b])));
    }

    public static void main(String[] args) throws Exception {
        String number = "555-0142#x*9AD";
        ByteBuffer bytes = ByteBuffer.allocate(number.length() * (TONE + GAP) * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        ShortBuffer tones = bytes.asShortBuffer();
        number.chars().filter(c -> c != '-').forEach(c -> {
            try {
                dial((char) c, tones);
            } catch (IllegalArgumentException e) {
                System.out.println(e);
            }
        });
        AudioFormat pcm = new AudioFormat(RATE, 16, 1, true, false);
        AudioInputStream dialled = new AudioInputStream(new ByteArrayInputStream(bytes.array()), pcm, tones.position());
        File line = new File("dialled.au");
        AudioSystem.write(AudioSystem.getAudioInputStream(AudioFormat.Encoding.ULAW, dialled), AudioFileFormat.Type.AU, line);

        byte[] received = AudioSystem.getAudioInputStream(pcm, AudioSystem.getAudioInputStream(line)).readAllBytes();
        short[] samples = new short[received.length / 2];
        ByteBuffer.wrap(received).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(samples);
        String heard = IntStream.iterate(0, at -> at + GAP <= samples.length, at -> at + GAP)
                .mapToObj(at -> strongest(samples, at, ROWS)
                        .flatMap(row -> strongest(samples, at, COLUMNS).map(column -> KEYS[row][column]))
                        .map(String::valueOf).orElse(" "))
                .collect(Collectors.joining());
        System.out.println('[' + heard + ']');
        System.out.println(heard.replaceAll("(\\S)\\1*\\s*", "$1"));
    }
}
