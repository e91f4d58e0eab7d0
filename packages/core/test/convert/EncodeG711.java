import java.io.ByteArrayInputStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** Writes the 16-bit samples on standard input as u-law, then as A-law. */
public class EncodeG711 {
  public static void main(String[] args) throws Exception {
    byte[] samples = System.in.readAllBytes();
    AudioFormat pcm = new AudioFormat(8000, 16, 1, true, false);
    for (AudioFormat.Encoding law : new AudioFormat.Encoding[] {AudioFormat.Encoding.ULAW, AudioFormat.Encoding.ALAW}) {
      AudioInputStream source = new AudioInputStream(new ByteArrayInputStream(samples), pcm, samples.length / 2);
      AudioSystem.getAudioInputStream(law, source).transferTo(System.out);
    }
    System.out.flush();
  }
}
