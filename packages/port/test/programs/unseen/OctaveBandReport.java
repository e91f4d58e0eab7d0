import java.io.File;
import java.nio.*;
import java.text.DecimalFormat;
import java.util.*;
import java.util.stream.IntStream;
import javax.sound.sampled.*;

// Signals lab: averaged spectrum of a wav file
public class OctaveBandReport {
    static final int N = 1 << 10;

    static class Complex {
        final double re, im;
        Complex(double re, double im) { this.re = re; this.im = im; }
        Complex(double re) { this(re, 0); }
        Complex plus(Complex o) { return new Complex(re + o.re, im + o.im); }
        Complex minus(Complex o) { return new Complex(re - o.re, im - o.im); }
        Complex times(Complex o) { return new Complex(re * o.re - im * o.im, re * o.im + im * o.re); }
        Complex times(double k) { return new Complex(re * k, im * k); }
        double abs() { return Math.hypot(re, im); }
    }

    static Complex[] fft(Complex[] x) {
        int n = x.length, shift = 1 + Integer.numberOfLeadingZeros(n);
        Complex[] y = new Complex[n];
        for (int k = 0; k < n; k++) y[Integer.reverse(k) >>> shift] = x[k];
        for (int len = 2; len <= n; len <<= 1)
            for (int k = 0; k < len / 2; k++) {
                Complex w = new Complex(Math.cos(-2 * Math.PI * k / len), Math.sin(-2 * Math.PI * k / len));
                for (int j = k; j < n; j += len) {
                    Complex t = w.times(y[j + len / 2]);
                    y[j + len / 2] = y[j].minus(t);
                    y[j] = y[j].plus(t);
                }
            }
        return y;
    }

    public static void main(String[] args) throws Exception {
        AudioInputStream ais = AudioSystem.getAudioInputStream(new File("in.wav"));
        AudioFormat f = ais.getFormat();
        ShortBuffer sb = ByteBuffer.wrap(ais.readAllBytes())
                .order(f.isBigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN).asShortBuffer();
        double[][] data = new double[f.getChannels()][(int) ais.getFrameLength()];
        for (int i = 0; sb.hasRemaining(); i++)
            for (double[] channel : data) channel[i] = sb.get() / 32768.0;

        DecimalFormat df = new DecimalFormat("#,##0.0");
        for (int c = 0; c < data.length; c++) {
            DoubleSummaryStatistics st = Arrays.stream(data[c]).summaryStatistics();
            System.out.println(String.format(Locale.US, "Channel %c: min %+.4f max %+.4f", 'A' + c, st.getMin(), st.getMax()));
            double[] mag = new double[N / 2];
            for (int block = 0; block < 8; block++) {
                Complex[] x = new Complex[N];
                for (int i = 0; i < N; i++)
                    x[i] = new Complex(data[c][block * N + i]).times(0.54 - 0.46 * Math.cos(2 * Math.PI * i / (N - 1)));
                Complex[] y = fft(x);
                for (int k = 0; k < mag.length; k++) mag[k] += y[k].abs() / (2 * N);
            }
            IntStream.range(1, mag.length).boxed()
                    .sorted(Comparator.comparingDouble((Integer k) -> mag[k]).reversed()).limit(2)
                    .forEach(k -> System.out.println("  peak near " + df.format(k * f.getSampleRate() / N) + " Hz"));
            TreeMap<Integer, Double> bands = new TreeMap<>();
            for (int k = 1; k < mag.length; k++) bands.merge(Integer.highestOneBit(k), mag[k] * mag[k], Double::sum);
            for (Map.Entry<Integer, Double> e : bands.entrySet()) {
                double db = 10 * Math.log10(e.getValue() + 1e-12);
                System.out.printf("  %6.0f Hz %6.1f dB |%s%n", e.getKey() * f.getSampleRate() / N, db,
                        "#".repeat(Math.max(0, (int) (db + 80) / 3)));
            }
        }
    }
}
