import java.io.File;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.sound.sampled.*;

/** Plays a short preview of every track in a queue. */
public class PorchJukebox implements LineListener {
    private static final int PREVIEW_MILLIS = 120;

    private final Queue<File> playlist = new ArrayDeque<>();
    private CountDownLatch closed;
    private long totalBytes;

    public PorchJukebox enqueue(String name) {
        playlist.offer(new File(name));
        return this;
    }

    @Override
    public void update(LineEvent event) {
        if (event.getType() == LineEvent.Type.CLOSE) {
            closed.countDown();
        }
    }

    private void preview(File file)
            throws IOException, UnsupportedAudioFileException, LineUnavailableException, InterruptedException {
        try (AudioInputStream raw = AudioSystem.getAudioInputStream(file)) {
            AudioFormat base = raw.getFormat();
            AudioFormat pcm = new AudioFormat(base.getSampleRate(), 16, base.getChannels(), true, false);
            AudioInputStream in = base.matches(pcm) ? raw : AudioSystem.getAudioInputStream(pcm, raw);
            System.out.println("Now playing " + file.getName() + " [" + base + "]");

            closed = new CountDownLatch(1);
            SourceDataLine line = (SourceDataLine) AudioSystem.getLine(new DataLine.Info(SourceDataLine.class, pcm));
            line.addLineListener(this);
            line.open(pcm);
            if (line.isControlSupported(FloatControl.Type.MASTER_GAIN)) {
                ((FloatControl) line.getControl(FloatControl.Type.MASTER_GAIN)).setValue(-6.0f);
            }
            line.start();

            int left = (int) (pcm.getFrameRate() * PREVIEW_MILLIS / 1000) * pcm.getFrameSize();
            byte[] buffer = new byte[2048];
            int n;
            while (left > 0 && (n = in.read(buffer, 0, Math.min(left, buffer.length))) != -1) {
                totalBytes += line.write(buffer, 0, n);
                left -= n;
            }
            line.drain();
            line.close();
            System.out.println("  closed: " + closed.await(1, TimeUnit.SECONDS));
        }
    }

    public static void main(String[] args) {
        PorchJukebox box = new PorchJukebox().enqueue("mono.wav").enqueue("lost.wav").enqueue("in.au");
        File next;
        while ((next = box.playlist.poll()) != null) {
            try {
                box.preview(next);
            } catch (UnsupportedAudioFileException | IOException e) {
                System.out.println("Skipping " + next);
            } catch (LineUnavailableException e) {
                System.out.println("The output is busy");
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return;
            }
        }
        System.out.printf("%,d bytes played%n", box.totalBytes);
    }
}
