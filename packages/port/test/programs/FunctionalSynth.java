import java.io.*;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;
import javax.sound.sampled.*;

/** Sounds as functions of time, combined by higher-order functions. */
public class FunctionalSynth {
  static final int RATE = 16000;

  @FunctionalInterface
  interface Signal {
    Signal SILENCE = t -> 0;

    double at(double seconds);

    default Signal plus(Signal other) { return t -> at(t) + other.at(t); }

    default Signal times(Signal other) { return t -> this.at(t) * other.at(t); }

    default Signal times(double gain) { return times(constant(gain)); }

    default Signal shaped(DoubleUnaryOperator shape) { return t -> shape.applyAsDouble(at(t)); }

    default Signal delayed(double seconds) { return t -> t < seconds ? 0 : at(t - seconds); }

    static Signal constant(double value) { return t -> value; }

    static Signal sine(double hertz) { return fm(hertz, SILENCE); }

    static Signal fm(double hertz, Signal modulator) { return t -> Math.sin(Math.PI * 2 * hertz * t + modulator.at(t)); }
  }

  static final class Envelope implements Signal {
    private final NavigableMap<Double, Double> points = new TreeMap<>();

    Envelope() { points.put(0.0, 0.0); }

    Envelope to(double level, double seconds) {
      points.put(points.lastKey() + seconds, level);
      return this;
    }

    @Override
    public double at(double t) {
      Map.Entry<Double, Double> from = points.floorEntry(t), to = points.higherEntry(t);
      if (to == null) return from.getValue();
      return from.getValue() + (to.getValue() - from.getValue()) * (t - from.getKey()) / (to.getKey() - from.getKey());
    }
  }

  static AudioInputStream render(Signal signal, int frames) {
    PrimitiveIterator.OfInt samples = IntStream.range(0, frames)
        .mapToDouble(i -> signal.at(i / (double) RATE))
        .mapToInt(x -> (int) Math.rint(x * 30000))
        .iterator();
    byte[] bytes = new byte[frames * 2];
    for (int i = 0; samples.hasNext(); ) {
      int sample = samples.nextInt();
      bytes[i++] = (byte) (sample >>> 8);
      bytes[i++] = (byte) sample;
    }
    return new AudioInputStream(new ByteArrayInputStream(bytes), new AudioFormat(RATE, 16, 1, true, true), frames);
  }

  public static void main(String[] args) throws IOException {
    Supplier<Envelope> envelope = Envelope::new;
    Envelope pluck = envelope.get().to(1, 0.0078125).to(0.25, 0.125).to(0, 0.25);
    Map<String, DoubleFunction<Signal>> patches = new LinkedHashMap<>();
    patches.put("bell", hz -> Signal.fm(hz, Signal.sine(hz * 1.4).times(pluck).times(5)));
    patches.put("organ", hz -> IntStream.rangeClosed(1, 4).mapToObj(n -> Signal.sine(hz * n).times(1.0 / n))
        .reduce(Signal.SILENCE, Signal::plus));
    patches.put("flute", Signal::sine);
    System.out.println("envelope " + pluck.points);

    double[] chord = {261.63, 329.63, 392};
    for (Map.Entry<String, DoubleFunction<Signal>> patch : patches.entrySet()) {
      Signal mix = Signal.SILENCE;
      for (int i = 0; i < chord.length; i++) mix = mix.plus(patch.getValue().apply(chord[i]).times(pluck).delayed(i * 0.05));
      Signal master = mix.shaped(Math::tanh);
      DoubleSummaryStatistics stats = DoubleStream.iterate(0, t -> t + 1e-3).limit(500).map(master::at).summaryStatistics();
      int size = AudioSystem.write(render(master, RATE / 2), AudioFileFormat.Type.AIFF, new File(patch.getKey() + ".aif"));
      System.out.println(String.format(Locale.ROOT, "%-5s %+.4f..%+.4f mean %.2e, %d bytes",
          patch.getKey(), stats.getMin(), stats.getMax(), stats.getAverage(), size));
    }
  }
}
