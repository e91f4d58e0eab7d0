import java.io.*;
import javax.sound.sampled.*;
import javax.sound.sampled.spi.FormatConversionProvider;

/** Keeps the high byte of each 16-bit sample. */
public class HalvingConverter extends FormatConversionProvider {
    static final AudioFormat.Encoding HALF = new AudioFormat.Encoding("HALF");

    @Override public AudioFormat.Encoding[] getSourceEncodings() { return new AudioFormat.Encoding[] { AudioFormat.Encoding.PCM_SIGNED }; }
    @Override public AudioFormat.Encoding[] getTargetEncodings() { return new AudioFormat.Encoding[] { HALF }; }

    @Override public AudioFormat.Encoding[] getTargetEncodings(AudioFormat source) {
        return source.getSampleSizeInBits() == 16 ? getTargetEncodings() : new AudioFormat.Encoding[0];
    }

    @Override public AudioFormat[] getTargetFormats(AudioFormat.Encoding encoding, AudioFormat source) {
        if (!encoding.equals(HALF) || source.getSampleSizeInBits() != 16) return new AudioFormat[0];
        float rate = source.getSampleRate();
        return new AudioFormat[] { new AudioFormat(HALF, rate, 8, source.getChannels(), source.getChannels(), rate, false) };
    }

    @Override public AudioInputStream getAudioInputStream(AudioFormat.Encoding encoding, AudioInputStream source) {
        return getAudioInputStream(getTargetFormats(encoding, source.getFormat())[0], source);
    }

    @Override public AudioInputStream getAudioInputStream(AudioFormat target, AudioInputStream source) {
        InputStream halves = new InputStream() {
            private final byte[] pair = new byte[2];

            @Override public int read() throws IOException { return source.read(pair) < 2 ? -1 : pair[1] & 0xff; }
        };
        return new AudioInputStream(halves, target, source.getFrameLength());
    }
}
