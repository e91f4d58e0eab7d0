import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/**
 * The JDK's side of the conversion benchmarks. A line of input is a source format, a target format and a file of raw
 * samples, separated by tabs. It converts them from memory, and answers with its CPU milliseconds and the byte count.
 */
public class JdkPeer {
  public static void main(String[] args) throws Exception {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in));
    byte[] block = new byte[0x10000];
    for (String request; (request = requests.readLine()) != null; ) {
      String[] fields = request.split("\t");
      AudioFormat source = parseFormat(fields[0]);
      AudioFormat target = parseFormat(fields[1]);
      byte[] bytes = Files.readAllBytes(Path.of(fields[2]));

      long start = clock.getCurrentThreadCpuTime();
      AudioInputStream input =
          new AudioInputStream(new ByteArrayInputStream(bytes), source, bytes.length / source.getFrameSize());
      AudioInputStream output = AudioSystem.getAudioInputStream(target, input);
      long total = 0;
      for (int count; (count = output.read(block)) >= 0; ) total += count;
      System.out.println((clock.getCurrentThreadCpuTime() - start) / 1e6 + " " + total);
    }
  }

  /** "encoding rate bits channels bigEndian" */
  private static AudioFormat parseFormat(String text) {
    String[] words = text.split(" ");
    float rate = Float.parseFloat(words[1]);
    int bits = Integer.parseInt(words[2]);
    int channels = Integer.parseInt(words[3]);
    return new AudioFormat(
        new AudioFormat.Encoding(words[0]), rate, bits, channels, channels * bits / 8, rate, Boolean.parseBoolean(words[4]));
  }
}
