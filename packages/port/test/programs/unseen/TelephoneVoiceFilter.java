import java.io.*;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

public final class TelephoneVoiceFilter extends FilterInputStream {

    interface Stage {
        float process(float x);

        default String describe() {
            return "custom stage";
        }
    }

    abstract static class OnePole implements Stage {
        protected final float alpha;
        protected float state;

        OnePole(float cutoff, float rate) {
            float rc = 1f / (2f * (float) Math.PI * cutoff);
            alpha = (1f / rate) / (rc + 1f / rate);
        }

        @Override
        public String describe() {
            return "one pole, alpha=" + alpha;
        }
    }

    static class LowPass extends OnePole {
        LowPass(float cutoff, float rate) { super(cutoff, rate); }

        @Override
        public float process(float x) { return state += alpha * (x - state); }
    }

    static class HighPass extends LowPass {
        HighPass(float cutoff, float rate) { super(cutoff, rate); }

        @Override
        public float process(float x) { return x - super.process(x); }

        @Override
        public String describe() { return "inverted " + super.describe(); }
    }

    private final List<Stage> stages = new ArrayList<Stage>();
    private final CRC32 crc = new CRC32();
    private int clipped;

    TelephoneVoiceFilter(InputStream source, Stage... chain) {
        super(source);
        for (Stage s : chain) stages.add(s);
    }

    @Override
    public int read(byte[] b, int off, int len) throws IOException {
        final int count = super.read(b, off, len);
        for (int i = off; i + 1 < off + count; i += 2) {
            float x = (b[i + 1] << 8 | b[i] & 0xFF) / 32768f;
            for (Stage s : stages) x = s.process(x);
            int y = Math.round(x * 32768f);
            if (y != (short) y) {
                clipped++;
                y = y > 0 ? Short.MAX_VALUE : Short.MIN_VALUE;
            }
            b[i] = (byte) y;
            b[i + 1] = (byte) (y >>> 8);
        }
        if (count > 0) crc.update(b, off, count);
        return count;
    }

    public static void main(String[] args) throws Exception {
        AudioInputStream source = AudioSystem.getAudioInputStream(new BufferedInputStream(new FileInputStream("mono.wav")));
        final float rate = source.getFormat().getSampleRate();
        TelephoneVoiceFilter filter = new TelephoneVoiceFilter(source, new HighPass(300, rate), new LowPass(3400, rate),
                new Stage() {
                    public float process(float x) { return 5 * x / (1 + Math.abs(3 * x)); }
                });
        filter.stages.forEach(s -> System.out.println("* " + s.describe()));
        AudioSystem.write(new AudioInputStream(filter, source.getFormat(), source.getFrameLength()),
                AudioFileFormat.Type.WAVE, new File("telephone.wav"));
        filter.close();
        System.out.println("clipped " + filter.clipped + ", crc " + Long.toHexString(filter.crc.getValue()).toUpperCase());
    }
}
