import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** For each file, writes beside it what the JDK says of it, the bytes it reads, and its own AIFF and AU copies. */
public class Exchange {
  public static void main(String[] paths) throws Exception {
    for (String path : paths) {
      File file = new File(path);
      Files.writeString(Path.of(path + ".txt"), AudioSystem.getAudioFileFormat(file).toString());
      try (AudioInputStream stream = AudioSystem.getAudioInputStream(file)) {
        Files.write(Path.of(path + ".raw"), stream.readAllBytes());
      }
      for (AudioFileFormat.Type type : new AudioFileFormat.Type[] {AudioFileFormat.Type.AIFF, AudioFileFormat.Type.AU}) {
        try (AudioInputStream stream = AudioSystem.getAudioInputStream(file)) {
          if (AudioSystem.isFileTypeSupported(type, stream)) {
            AudioSystem.write(stream, type, new File(path + ".jdk." + type.getExtension()));
          }
        }
      }
    }
  }
}
