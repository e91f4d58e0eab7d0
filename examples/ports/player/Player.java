import java.io.File;
import javax.sound.sampled.*;

/** Streams a file of 4 seconds or more on a thread of its own, with pause and seek. Argument: FILE. */
public class Player implements Runnable {
    private final File file;
    private final Object lock = new Object();
    private volatile boolean paused;
    private volatile double seekTo = -1;
    private volatile double seconds;

    public Player(File file) {
        this.file = file;
    }

    public void pause() {
        paused = true;
    }

    public void resume() {
        synchronized (lock) {
            paused = false;
            lock.notifyAll();
        }
    }

    public void seek(double seconds) {
        seekTo = seconds;
    }

    @Override
    public void run() {
        try {
            AudioInputStream in = AudioSystem.getAudioInputStream(file);
            AudioFormat format = in.getFormat();
            float bytesPerSecond = format.getFrameRate() * format.getFrameSize();
            try (SourceDataLine line = AudioSystem.getSourceDataLine(format)) {
                line.open(format, (int) (bytesPerSecond / 5));
                line.start();
                byte[] buffer = new byte[1024 * format.getFrameSize()];
                int n;
                while ((n = in.read(buffer)) != -1) {
                    line.write(buffer, 0, n);
                    seconds += n / bytesPerSecond;
                    if (paused) {
                        line.stop();
                        synchronized (lock) {
                            while (paused) lock.wait();
                        }
                        line.start();
                    }
                    if (seekTo >= 0) {
                        line.flush();
                        in.close();
                        in = AudioSystem.getAudioInputStream(file);
                        in.skip((long) (seekTo * bytesPerSecond));
                        seconds = seekTo;
                        seekTo = -1;
                    }
                }
                line.drain();
            }
            in.close();
        } catch (Exception e) {
            e.printStackTrace();
        }
    }

    public static void main(String[] args) throws Exception {
        Player player = new Player(new File(args[0]));
        Thread thread = new Thread(player);
        thread.start();
        while (thread.isAlive() && player.seconds < 0.6) Thread.sleep(10);
        player.pause();
        Thread.sleep(700);
        player.resume();
        while (thread.isAlive() && player.seconds < 1.3) Thread.sleep(10);
        player.seek(3.5);
        thread.join();
        System.out.println("Ended at " + Math.round(player.seconds * 1000) + " ms");
    }
}
