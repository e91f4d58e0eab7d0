import java.io.File;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Objects;
import java.util.PriorityQueue;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/**
 * The {@code SpectrumAnalyzer} class prints the spectrum of a recording, using
 * a recursive <em>fast Fourier transform</em> as a textbook would.
 * <p>
 * It takes time proportional to <i>n</i> log <i>n</i>.
 */
public class SpectrumAnalyzer {
    private static final int N = 1024;

    /**
     * Returns the transform of the specified array.
     *
     * @param  x the signal
     * @return its spectrum
     * @throws IllegalArgumentException if the length of {@code x} is not a power of 2
     */
    public static Phasor[] fft(Phasor[] x) {
        int n = x.length;
        if (n == 1) return new Phasor[] { x[0] };
        if (Integer.bitCount(n) != 1) throw new IllegalArgumentException(n + " is not a power of 2");

        Phasor[][] halves = new Phasor[2][n/2];
        for (int k = 0; k < n; k++) halves[k & 1][k/2] = x[k];
        Phasor[] even = fft(halves[0]), odd = fft(halves[1]), y = new Phasor[n];
        for (int k = 0; k < n/2; k++) {
            Phasor turned = Phasor.unit(-2 * k * Math.PI / n).times(odd[k]);
            y[k]       = even[k].plus(turned);
            y[k + n/2] = even[k].plus(turned.times(-1));
        }
        return y;
    }

    public static void main(String[] args) throws Exception {
        AudioInputStream in = AudioSystem.getAudioInputStream(new File("in.wav"));
        int frameSize = in.getFormat().getFrameSize();
        float binWidth = in.getFormat().getSampleRate() / N;
        byte[] bytes = new byte[N * frameSize];
        double[] power = new double[N/2];
        int windows = 0;
        while (windows < 8 && in.readNBytes(bytes, 0, bytes.length) == bytes.length) {
            Phasor[] x = new Phasor[N];
            Arrays.setAll(x, i -> new Phasor((bytes[i*frameSize + 1] << 8 | bytes[i*frameSize] & 255) / 32768.0)
                    .times(0.54 - 0.46 * Math.cos(2 * Math.PI * i / (N - 1))));
            Phasor[] y = fft(x);
            for (int k = 0; k < power.length; k++) power[k] += y[k].abs() * y[k].abs();
            windows++;
        }
        in.close();

        PrintStream out = System.out;
        for (int low = 1; low < N/2; low *= 2) {
            double level = 10 * Math.log10(Arrays.stream(power, low, 2*low).sum() / windows + 1E-9);
            out.printf("%5.0f Hz %6.1f |%s%n", low * binWidth, level, "#".repeat(Math.max(0, (int) (level + 40) / 3)));
        }
        PriorityQueue<Integer> bins = new PriorityQueue<>((a, b) -> (int) Math.signum(power[b] - power[a]));
        for (int k = 0; k < power.length; k++) bins.offer(k);
        for (int rank = 1; rank <= 3; rank++) out.println(rank + ". " + bins.poll() * binWidth + " Hz");

        Phasor i = new Phasor(0, 1);
        out.println(i.times(i) + " equals -1: " + i.times(i).equals(new Phasor(-1)) + ", hash " + i.hashCode());
    }
}

/** An immutable complex number. */
final class Phasor {
    private final double re;   // the real part
    private final double im;   // the imaginary part

    Phasor(double re)            { this(re, 0.0); }
    Phasor(double re, double im) { this.re = re; this.im = im; }

    static Phasor unit(double angle) { return new Phasor(Math.cos(angle), Math.sin(angle)); }

    double abs()               { return Math.hypot(re, im); }
    Phasor plus(Phasor that)   { return new Phasor(re + that.re, im + that.im); }
    Phasor times(double alpha) { return new Phasor(alpha * re, alpha * im); }
    Phasor times(Phasor that)  { return new Phasor(re*that.re - im*that.im, re*that.im + im*that.re); }

    @Override
    public boolean equals(Object other) {
        if (other == null || getClass() != other.getClass()) return false;
        Phasor that = (Phasor) other;
        return re == that.re && im == that.im;
    }

    @Override
    public int hashCode() { return Objects.hash(re, im); }

    @Override
    public String toString() { return re + (im < 0 ? " - " : " + ") + Math.abs(im) + "i"; }
}
