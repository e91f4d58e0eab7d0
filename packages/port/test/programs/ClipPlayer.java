import java.io.File;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Clip;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.FloatControl;
import javax.sound.sampled.LineEvent;
import javax.sound.sampled.LineListener;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.UnsupportedAudioFileException;

/**
 * Plays the end of an audio file with a Clip, as a tutorial would.
 */
public class ClipPlayer implements LineListener {

    /** Counted down when the playback completes. */
    private final CountDownLatch completed = new CountDownLatch(1);

    /**
     * Plays a file.
     *
     * @param path   the path of the audio file
     * @param volume from 0 to 1
     * @return {@code true} if it was played to its end
     */
    boolean play(String path, double volume) {
        File audioFile = new File(path);
        try {
            AudioInputStream audioStream = AudioSystem.getAudioInputStream(audioFile);
            AudioFormat format = audioStream.getFormat();
            DataLine.Info info = new DataLine.Info(Clip.class, format);
            Clip clip = (Clip) AudioSystem.getLine(info);
            clip.addLineListener(this);
            clip.open(audioStream);

            long seconds = clip.getMicrosecondLength() / 1_000_000;
            System.out.println(audioFile.getName() + ": " + clip.getFrameLength() + " frames, "
                    + String.format("%02d:%02d", seconds / 60, seconds % 60));

            FloatControl gain = (FloatControl) clip.getControl(FloatControl.Type.MASTER_GAIN);
            gain.setValue(20f * (float) Math.log10(volume));
            System.out.println("Gain: " + gain.getValue() + " " + gain.getUnits());

            clip.setFramePosition(clip.getFrameLength() * 3 / 4);
            clip.start();
            boolean ended = completed.await(20, TimeUnit.SECONDS);
            clip.close();
            audioStream.close();
            return ended;
        } catch (UnsupportedAudioFileException ex) {
            System.out.println("The audio file is not supported.");
        } catch (LineUnavailableException ex) {
            System.out.println("No audio line is available.");
        } catch (IOException ex) {
            System.out.println("Could not read " + path + " (" + ex.getClass().getSimpleName() + ")");
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
        }
        return false;
    }

    @Override
    public void update(LineEvent event) {
        if (event.getType() == LineEvent.Type.STOP) {
            completed.countDown();
        }
    }

    public static void main(String[] args) {
        String[] paths = args.length > 0 ? args : new String[] {"missing.wav", "in.wav"};
        for (String path : paths) {
            System.out.println(new ClipPlayer().play(path, 0.35) ? "Playback completed." : "Playback failed.");
        }
    }
}
