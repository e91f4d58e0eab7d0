import java.io.*;
import java.util.*;
import java.util.logging.*;
import javax.sound.sampled.*;

/** Scratches a recording, then repairs it with a running median, as a subclass of AudioInputStream. */
public class MedianDeclicker {
    private static final Logger LOG = Logger.getLogger(MedianDeclicker.class.getName());

    /** The last few values of a series. */
    static class Window<T extends Comparable<? super T>> {
        private final LinkedList<T> values = new LinkedList<>();
        private final int size;

        Window(int size, T initial) {
            this.size = size;
            values.addAll(Collections.nCopies(size, initial));
        }

        void push(T value) {
            values.add(value);
            values.remove(0);
        }

        T middle() { return values.get(size / 2); }

        T median() {
            List<T> sorted = new ArrayList<>(values);
            sorted.sort(null);
            return sorted.get(size / 2);
        }
    }

    /** Passes each 16-bit little-endian sample through {@link #map(short)}. */
    abstract static class MappedStream extends AudioInputStream {
        protected long index;

        MappedStream(AudioInputStream source) {
            super(source, source.getFormat(), source.getFrameLength());
        }

        protected abstract short map(short sample);

        @Override
        public int read(byte[] data, int offset, int length) throws IOException {
            final int count = super.read(data, offset, length);
            for (int i = offset; i < offset + count; i += frameSize, index++) {
                short mapped = map((short) (data[i] & 0xff | data[i + 1] << 8));
                data[i] = (byte) mapped;
                data[i + 1] = (byte) (mapped >> 8);
            }
            return count;
        }
    }

    public static void main(String[] args) throws Exception {
        final SortedSet<Long> scratches = new TreeSet<>();
        final List<Long> repairs = new ArrayList<>();
        final Random random = new Random(1948);
        AudioInputStream source = AudioSystem.getAudioInputStream(new File("mono.wav").toURI().toURL());
        while (scratches.size() < 12) scratches.add(10L + random.nextInt((int) source.getFrameLength() - 20));

        AudioInputStream scratched = new MappedStream(source) {
            @Override
            protected short map(short sample) {
                return scratches.contains(index) ? (short) (sample ^ 0x8000) : sample;
            }
        };
        class Declicker extends MappedStream {
            final Window<Short> window = new Window<>(5, (short) 0);

            Declicker() { super(scratched); }

            @Override
            protected short map(short sample) {
                window.push(sample);
                short median = window.median();
                if (Math.abs(window.middle() - median) < 16000) return window.middle();
                LOG.log(Level.FINE, "click at {0}", index);
                repairs.add(index - 2);
                return median;
            }
        }
        AudioSystem.write(new Declicker(), AudioFileFormat.Type.WAVE, new File("declicked.wav"));

        System.out.println("scratches " + scratches.first() + " to " + scratches.last() + ", early: " + scratches.headSet(8000L));
        System.out.println("repairs   " + repairs.size() + ", all found: " + repairs.containsAll(scratches));
        repairs.removeIf(scratches::contains);
        System.out.println("false     " + repairs);
    }
}
