import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/** Copies so many bytes one at a time, several times over, and prints the least CPU milliseconds that it took. */
public class BytewisePeer {
  public static void main(String[] args) throws Exception {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    byte[] bytes = new byte[Integer.parseInt(args[0])];
    long leastNanos = Long.MAX_VALUE;
    for (int round = 0; round < 5; round++) {
      long start = clock.getCurrentThreadCpuTime();
      InputStream input = new BufferedInputStream(new ByteArrayInputStream(bytes));
      ByteArrayOutputStream output = new ByteArrayOutputStream();
      for (int data; (data = input.read()) != -1; ) output.write(data);
      if (output.size() != bytes.length) throw new IllegalStateException("the copy is incomplete");
      leastNanos = Math.min(leastNanos, clock.getCurrentThreadCpuTime() - start);
    }
    System.out.println(leastNanos / 1e6);
  }
}
