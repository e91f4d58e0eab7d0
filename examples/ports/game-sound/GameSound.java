import java.io.IOException;
import java.net.URL;
import javax.sound.sampled.*;

/** A sound effect that can overlap itself. Plays shot.wav, which lies beside the class. */
public class GameSound implements AutoCloseable {
    private final Clip[] voices;

    public GameSound(URL url, int voiceCount)
            throws IOException, UnsupportedAudioFileException, LineUnavailableException {
        voices = new Clip[voiceCount];
        try (AudioInputStream in = AudioSystem.getAudioInputStream(url)) {
            AudioFormat format = in.getFormat();
            byte[] data = new byte[(int) (in.getFrameLength() * format.getFrameSize())];
            in.read(data);
            for (int i = 0; i < voices.length; i++) {
                voices[i] = (Clip) AudioSystem.getLine(new DataLine.Info(Clip.class, format));
                voices[i].open(format, data, 0, data.length);
            }
        }
    }

    /** Returns the voice that plays it, or -1 if all are busy. */
    public int play(float volume) {
        for (int i = 0; i < voices.length; i++) {
            Clip clip = voices[i];
            if (clip.isRunning()) continue;
            FloatControl gain = (FloatControl) clip.getControl(FloatControl.Type.MASTER_GAIN);
            gain.setValue((float) (20 * Math.log10(volume)));
            clip.setFramePosition(0);
            clip.start();
            return i;
        }
        return -1;
    }

    public boolean isPlaying() {
        for (Clip clip : voices) if (clip.isRunning()) return true;
        return false;
    }

    @Override
    public void close() {
        for (Clip clip : voices) clip.close();
    }

    public static void main(String[] args) throws Exception {
        try (GameSound shot = new GameSound(GameSound.class.getResource("shot.wav"), 3)) {
            for (float[] burst : new float[][] {{1f, 0.5f, 0.25f, 1f}, {0f, 0.125f}}) {
                for (float volume : burst) {
                    System.out.println((int) (volume * 100) + "% on voice " + shot.play(volume));
                    Thread.sleep(200);
                }
                while (shot.isPlaying()) Thread.sleep(10);
            }
        }
    }
}
