import java.io.File;
import java.io.IOException;
import javax.sound.sampled.*;

/** Records the microphone into a WAV file, until another thread stops it. Arguments: FILE MILLISECONDS. */
public class Recorder {
    private TargetDataLine line;
    private Thread writer;

    public void start(File file) throws LineUnavailableException {
        AudioFormat format = new AudioFormat(48000, 16, 2, true, true);
        DataLine.Info info = new DataLine.Info(TargetDataLine.class, format);
        if (!AudioSystem.isLineSupported(info)) throw new LineUnavailableException("No microphone");
        line = (TargetDataLine) AudioSystem.getLine(info);
        line.open(format);
        line.start();
        writer = new Thread(() -> {
            try (AudioInputStream in = new AudioInputStream(line)) {
                AudioSystem.write(in, AudioFileFormat.Type.WAVE, file);
            } catch (IOException e) {
                e.printStackTrace();
            }
        });
        writer.start();
    }

    public void finish() throws InterruptedException {
        line.stop();
        line.close();
        writer.join();
    }

    public static void main(String[] args) throws Exception {
        File file = new File(args[0]);
        Recorder recorder = new Recorder();
        recorder.start(file);
        Thread.sleep(Long.parseLong(args[1]));
        recorder.finish();

        AudioFileFormat saved = AudioSystem.getAudioFileFormat(file);
        System.out.println(saved.getFormat());
        System.out.println(saved.getFrameLength() + " frames");
    }
}
