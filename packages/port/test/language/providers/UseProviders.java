import java.io.File;
import javax.sound.sampled.*;

/** Finds a converter, a writer and a mixer through AudioSystem alone. */
public class UseProviders {
    public static void main(String[] args) throws Exception {
        AudioInputStream source = AudioSystem.getAudioInputStream(new File("mono.wav"));
        AudioInputStream halved = AudioSystem.getAudioInputStream(new AudioFormat.Encoding("HALF"), source);
        System.out.println(halved.getFormat());
        System.out.println(AudioSystem.write(halved, new AudioFileFormat.Type("HEX", "hex"), new File("mono.hex")));
        for (Mixer.Info info : AudioSystem.getMixerInfo()) {
            if (!info.getName().equals("Tone")) continue;
            AudioFormat format = new AudioFormat(8000, 8, 1, true, false);
            try (TargetDataLine line = (TargetDataLine) AudioSystem.getMixer(info).getLine(new DataLine.Info(TargetDataLine.class, format))) {
                line.addLineListener(event -> System.out.println(event.getType()));
                line.open(format);
                line.start();
                AudioSystem.write(new AudioInputStream(new AudioInputStream(line), format, 500), AudioFileFormat.Type.AU, new File("tone.au"));
            }
        }
    }
}
