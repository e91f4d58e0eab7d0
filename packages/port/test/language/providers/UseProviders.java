import java.io.File;
import javax.sound.sampled.*;

/** Finds a converter and a writer through AudioSystem alone. */
public class UseProviders {
    public static void main(String[] args) throws Exception {
        AudioInputStream source = AudioSystem.getAudioInputStream(new File("mono.wav"));
        AudioInputStream halved = AudioSystem.getAudioInputStream(new AudioFormat.Encoding("HALF"), source);
        System.out.println(halved.getFormat());
        System.out.println(AudioSystem.write(halved, new AudioFileFormat.Type("HEX", "hex"), new File("mono.hex")));
    }
}
