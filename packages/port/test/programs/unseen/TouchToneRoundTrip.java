import java.io.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.*;
import javax.sound.sampled.*;

/** Dials a number into an AU file, then decodes it on a thread pool with the Goertzel algorithm. */
public class TouchToneRoundTrip {
  private static final int RATE = 8000, SLOT = 400;
  private static final int[] ROWS = {697, 770, 852, 941}, COLS = {1209, 1336, 1477, 1633};
  private static final char[][] PAD = {"123A".toCharArray(), "456B".toCharArray(), "789C".toCharArray(), {'*', '0', '#', 'D'}};

  sealed interface Heard permits Key, Silence {}
  record Key(char symbol, int slot) implements Heard {}
  record Silence() implements Heard {}
  record Pair<A, B>(A first, B second) {}

  private static Pair<Integer, Integer> tonesOf(char symbol) {
    Pair<Integer, Integer> found = new Pair<>(0, 0);
    search:
    for (int r = 0; r < PAD.length; r++) {
      for (int c = 0; c < PAD[r].length; c++) {
        if (PAD[r][c] == symbol) {
          found = new Pair<>(ROWS[r], COLS[c]);
          break search;
        }
      }
    }
    return found;
  }

  private static double power(byte[] block, int hz) {
    double k = 2 * Math.cos(2 * Math.PI * hz / RATE), a = 0, b = 0;
    for (byte x : block) {
      double next = x + k * a - b;
      b = a;
      a = next;
    }
    return a * a + b * b - k * a * b;
  }

  private static OptionalInt strongest(byte[] block, int[] tones) {
    return IntStream.range(0, tones.length)
        .filter(i -> power(block, tones[i]) > 1e6)
        .reduce((i, j) -> power(block, tones[i]) >= power(block, tones[j]) ? i : j);
  }

  public static void main(String[] args) throws Exception {
    var pcm = new ByteArrayOutputStream();
    "*31# 0550 19A".chars().mapToObj(c -> tonesOf((char) c)).forEach(p -> {
      for (int i = 0; i < SLOT; i++) {
        double w = 2 * Math.PI * i / RATE;
        pcm.write((int) (50.3 * (Math.sin(w * p.first()) + Math.sin(w * p.second()))));
      }
    });
    var file = new File("dialled.au");
    var format = new AudioFormat(RATE, 8, 1, true, true);
    AudioSystem.write(new AudioInputStream(new ByteArrayInputStream(pcm.toByteArray()), format, pcm.size()),
        AudioFileFormat.Type.AU, file);

    ExecutorService pool = Executors.newFixedThreadPool(2);
    List<Future<Heard>> results = new ArrayList<>();
    AtomicInteger gaps = new AtomicInteger();
    try (var in = AudioSystem.getAudioInputStream(file)) {
      for (int n = 0; n < in.getFrameLength() / SLOT; n++) {
        final int slot = n;
        byte[] block = in.readNBytes(SLOT);
        results.add(pool.submit(() -> {
          OptionalInt row = strongest(block, ROWS), col = strongest(block, COLS);
          if (row.isPresent() && col.isPresent()) return new Key(PAD[row.getAsInt()][col.getAsInt()], slot);
          gaps.incrementAndGet();
          return new Silence();
        }));
      }
    } finally {
      pool.shutdown();
    }
    List<Key> keys = new ArrayList<>();
    for (var result : results) {
      if (result.get() instanceof Key key) keys.add(key);
    }
    System.out.println(keys.stream().map(k -> String.valueOf(k.symbol())).collect(Collectors.joining()) + ", gaps: " + gaps);
    Map<Character, Long> tally = keys.stream().collect(Collectors.groupingBy(Key::symbol, TreeMap::new, Collectors.counting()));
    System.out.println(tally);
    System.out.println(keys.subList(0, 2));
  }
}
