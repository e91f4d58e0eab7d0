import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.*;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.sound.sampled.*;

public class ChipRingtoneSynth {
  static final int RATE = 22_050;
  static final Pattern TOKEN = Pattern.compile("(\\d+)([a-gp])(#?)(\\d)?(\\.)?");
  static final String TUNE = """
      8e5 8g#5 4b5. 16p
      8a5 8f#5 16d 16c# 4e4
      """;

  enum Wave {
    PULSE(p -> p < 0.25 ? 1 : -1),
    SAW(p -> 2 * p - 1),
    TRIANGLE(p -> 1 - 4 * Math.abs(p - 0.5));

    final DoubleUnaryOperator shape;

    Wave(DoubleUnaryOperator shape) { this.shape = shape; }
  }

  record Note(int key, double beats) {
    Note {
      if (beats <= 0) throw new IllegalArgumentException("beats: " + beats);
    }

    boolean isRest() { return key < 0; }
    double hertz() { return 440 * Math.pow(2, (key - 69) / 12.0); }
    int frames() { return (int) Math.round(beats * RATE * 60 / 180); }

    static Note parse(String text) {
      var m = TOKEN.matcher(text);
      if (!m.matches()) throw new IllegalArgumentException(text);
      double beats = 4.0 / Integer.parseInt(m.group(1)) * (m.group(5) == null ? 1 : 1.5);
      int octave = Optional.ofNullable(m.group(4)).map(Integer::parseInt).orElse(5);
      char letter = m.group(2).charAt(0);
      int key = switch (letter) {
        case 'p' -> -1;
        default -> {
          int step = "c d ef g a b".indexOf(letter) + m.group(3).length();
          yield 12 * (octave + 1) + step;
        }
      };
      return new Note(key, beats);
    }
  }

  public static void main(String[] args) throws Exception {
    List<Note> notes = Arrays.stream(TUNE.strip().split("\\s+")).map(Note::parse).toList();
    System.out.println(notes.get(0));
    System.out.println(notes.stream().filter(n -> !n.isRest())
        .map(n -> "%.1f".formatted(n.hertz())).collect(Collectors.joining(", ", "Hz: [", "]")));
    int total = notes.stream().mapToInt(Note::frames).sum();
    var hiss = new Random(8);
    for (var wave : Wave.values()) {
      var pcm = ByteBuffer.allocate(total * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      for (var note : notes) {
        double step = note.isRest() ? 0 : Math.rint(note.hertz()) / RATE;
        for (int i = 0, n = note.frames(); i < n; i++) {
          double envelope = Math.min(i / 100.0, 1 - (double) i / n);
          double v = note.isRest() ? 0 : wave.shape.applyAsDouble(i * step % 1) * envelope;
          pcm.putShort((short) (v * 12_000 + hiss.nextInt(9) - 4));
        }
      }
      var format = new AudioFormat(RATE, 16, 1, true, false);
      var target = Path.of("ring-" + wave.name().toLowerCase(Locale.ROOT) + ".wav");
      try (var stream = new AudioInputStream(new ByteArrayInputStream(pcm.array()), format, total)) {
        int size = AudioSystem.write(stream, AudioFileFormat.Type.WAVE, target.toFile());
        System.out.printf("%d %-8s %s %d bytes, hash %08x%n", wave.ordinal(), wave, target, size,
            Arrays.hashCode(pcm.array()));
      }
    }
  }
}
