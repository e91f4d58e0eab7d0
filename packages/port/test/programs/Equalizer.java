import java.io.*;
import java.text.DecimalFormat;
import java.util.*;
import javax.sound.sampled.*;

/** A parametric equalizer made of second-order sections, configured through a builder. */
public class Equalizer {
    public enum Shape {
        LOW_PASS("LP"), HIGH_PASS("HP"), PEAK("PK");

        private static final Map<String, Shape> BY_CODE = new HashMap<>();

        static {
            for (Shape shape : values()) BY_CODE.put(shape.code, shape);
        }

        private final String code;

        Shape(String code) { this.code = code; }
    }

    static final class Biquad {
        private final double[] b, a;
        private final float[][] state;

        Biquad(Shape shape, double omega, double q, double gainDb, int channels) {
            final double cos = Math.cos(omega), alpha = Math.sin(omega) / (2 * q);
            final double amplitude = shape == Shape.PEAK ? Math.pow(10, gainDb / 40) : 1;
            b = switch (shape) {
                case LOW_PASS -> new double[] {(1 - cos) / 2, 1 - cos, (1 - cos) / 2};
                case HIGH_PASS -> {
                    double half = (1 + cos) / 2;
                    yield new double[] {half, -2 * half, half};
                }
                case PEAK -> new double[] {1 + alpha * amplitude, -2 * cos, 1 - alpha * amplitude};
            };
            a = new double[] {1 + alpha / amplitude, -2 * cos, 1 - alpha / amplitude};
            for (int i = 2; i >= 0; i--) {
                b[i] /= a[0];
                a[i] /= a[0];
            }
            state = new float[channels][2];
        }

        float process(int channel, float x) {
            float[] z = state[channel];
            float y = (float) b[0] * x + z[0];
            z[0] = (float) (b[1] * x - a[1] * y) + z[1];
            z[1] = (float) (b[2] * x - a[2] * y);
            return y;
        }
    }

    public static class Builder {
        private final AudioFormat format;
        private final List<Biquad> bands = new LinkedList<>();

        Builder(AudioFormat format) { this.format = format; }

        Builder band(Shape shape, int hertz) { return band(shape, hertz, Math.sqrt(0.5), 0); }

        Builder band(Shape shape, double hertz, double q, double gainDb) {
            if (!(hertz > 0 && hertz < format.getSampleRate() / 2)) throw new IllegalArgumentException(hertz + " Hz is out of range");
            bands.add(new Biquad(shape, 2 * Math.PI * hertz / format.getSampleRate(), q, gainDb, format.getChannels()));
            return this;
        }

        Builder band(String line) {
            String[] fields = line.trim().split("\\s*,\\s*");
            return band(Shape.BY_CODE.getOrDefault(fields[0], Shape.PEAK), Float.parseFloat(fields[1]),
                    Double.valueOf(fields[2]), fields.length > 3 ? Integer.parseInt(fields[3]) : 0);
        }

        Equalizer build() { return new Equalizer(this); }
    }

    private final List<Biquad> bands;

    private Equalizer(Builder builder) { bands = Collections.unmodifiableList(builder.bands); }

    void process(byte[] pcm, int channels) {
        for (int i = 0; i < pcm.length / 2; i++) {
            float x = (pcm[2 * i + 1] * 256 + Byte.toUnsignedInt(pcm[2 * i])) / 32768f;
            for (Biquad band : bands) x = band.process(i % channels, x);
            short y = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, x * 32768));
            pcm[2 * i] = (byte) y;
            pcm[2 * i + 1] = (byte) (y >>> 8);
        }
    }

    public static void main(String[] args) throws Exception {
        AudioInputStream in = AudioSystem.getAudioInputStream(new File("in.wav"));
        AudioFormat format = in.getFormat();
        byte[] pcm = new byte[(int) in.getFrameLength() * format.getFrameSize()];
        new DataInputStream(in).readFully(pcm);

        Builder builder = new Builder(format).band(Shape.HIGH_PASS, 80);
        for (String line : Arrays.asList(" PK, 440, 2, -6", "LP,30000,1", "LP , 5e3, 0.9", "PK, loud, 1")) {
            try {
                builder.band(line);
            } catch (NumberFormatException e) {
                System.out.println("Not a number. " + e.getMessage());
            } catch (IllegalArgumentException e) {
                System.out.println("Ignored: " + e.getMessage());
            }
        }
        Equalizer equalizer = builder.build();
        equalizer.process(pcm, format.getChannels());
        DecimalFormat decimals = new DecimalFormat("0.00000");
        equalizer.bands.forEach(band -> System.out.println(Arrays.stream(band.b).mapToObj(decimals::format).toList()));
        try (OutputStream out = new BufferedOutputStream(new FileOutputStream("equalized.wav"))) {
            AudioSystem.write(new AudioInputStream(new ByteArrayInputStream(pcm), format, in.getFrameLength()), AudioFileFormat.Type.WAVE, out);
        }
    }
}
