import java.io.*;
import java.util.*;
import java.util.concurrent.*;
import javax.sound.sampled.*;

/** Splits a stereo file into left, right, mid and side files, each written by a thread of its own through a pipe. */
public class ChannelSplitter {
    interface Extractor {
        int extract(int left, int right);
    }

    private final AudioFormat mono;
    private final long frameCount;
    private final List<Output> outputs = new ArrayList<>();
    private final Map<String, Integer> sizes = new ConcurrentHashMap<>();
    private final Semaphore finished = new Semaphore(0);
    private long totalBytes;

    ChannelSplitter(AudioInputStream source) {
        AudioFormat f = source.getFormat();
        assert f.getChannels() == 2 : "stereo only";
        mono = new AudioFormat(f.getEncoding(), f.getSampleRate(), f.getSampleSizeInBits(), 1, f.getFrameSize() / 2, f.getFrameRate(), f.isBigEndian());
        frameCount = source.getFrameLength();
    }

    private synchronized void report(String name, int size) {
        sizes.put(name, size);
        totalBytes += size;
    }

    synchronized long getTotalBytes() {
        return totalBytes;
    }

    class Output implements Closeable {
        private final PipedOutputStream pipe = new PipedOutputStream();
        private final Extractor extractor;
        private int min = Integer.MAX_VALUE, max = Integer.MIN_VALUE;

        Output(String name, Extractor extractor) throws IOException {
            this.extractor = extractor;
            AudioInputStream stream = new AudioInputStream(new PipedInputStream(pipe, 1 << 15), mono, frameCount);
            new Thread("writer-" + name) {
                @Override
                public void run() {
                    try {
                        report(getName(), AudioSystem.write(stream, AudioFileFormat.Type.WAVE, new File(name + ".wav")));
                    } catch (IOException e) {
                        System.err.println(getName() + ": " + e);
                    } finally {
                        finished.release();
                    }
                }
            }.start();
            outputs.add(this);
        }

        void write(byte[] frames, int length) throws IOException {
            byte[] block = new byte[length / 2];
            for (int from = 0, to = 0; from < length; from += 4, to += 2) {
                int sample = extractor.extract(frames[from + 1] << 8 | frames[from] & 0xFF, frames[from + 3] << 8 | frames[from + 2] & 0xFF);
                min = Integer.min(min, sample);
                max = Integer.max(max, sample);
                System.arraycopy(new byte[] {(byte) sample, (byte) (sample >> 8)}, 0, block, to, 2);
            }
            pipe.write(block);
            pipe.flush();
        }

        @Override
        public void close() throws IOException {
            pipe.close();
        }
    }

    public static void main(String[] args) throws Exception {
        AudioInputStream source = AudioSystem.getAudioInputStream(new File("in.wav"));
        ChannelSplitter splitter = new ChannelSplitter(source);
        try (source;
                Output left = splitter.new Output("left", (l, r) -> l);
                Output right = splitter.new Output("right", (l, r) -> r);
                Output mid = splitter.new Output("mid", (l, r) -> (l + r) / 2);
                Output side = splitter.new Output("side", (int l, int r) -> l - r >> 1)) {
            byte[] buffer = new byte[8 * 1024];
            int length;
            while ((length = source.read(buffer)) >= 0) {
                for (Output output : splitter.outputs) output.write(buffer, length);
            }
        }
        splitter.finished.acquire(splitter.outputs.size());
        StringJoiner ranges = new StringJoiner("; ", "ranges: ", ".");
        splitter.outputs.forEach(output -> ranges.add(output.min + ".." + output.max));
        System.out.println(ranges);
        System.out.println(new TreeMap<>(splitter.sizes) + " " + splitter.getTotalBytes() / 1024 + " KiB");
    }
}
