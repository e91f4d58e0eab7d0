import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.sound.sampled.*;

/** 16-bit little-endian stereo as mono. Arguments: STEREO.wav MONO.wav MONO.au. */
public class StereoToMono extends AudioInputStream {
    private final AudioInputStream stereo;
    private byte[] pairs = new byte[0];

    public StereoToMono(AudioInputStream stereo) {
        super(stereo, new AudioFormat(stereo.getFormat().getSampleRate(), 16, 1, true, false), stereo.getFrameLength());
        this.stereo = stereo;
    }

    @Override
    public int read(byte[] b, int off, int len) throws IOException {
        int frames = len / frameSize;
        if (pairs.length < frames * 4) pairs = new byte[frames * 4];
        int n = stereo.read(pairs, 0, frames * 4);
        if (n == -1) return -1;
        for (int i = 0; i < n; i += 4) {
            int left = (pairs[i + 1] << 8) | (pairs[i] & 0xff);
            int right = (pairs[i + 3] << 8) | (pairs[i + 2] & 0xff);
            int mono = (left + right) / 2;
            b[off++] = (byte) mono;
            b[off++] = (byte) (mono >> 8);
        }
        return n / 2;
    }

    @Override
    public long skip(long n) throws IOException {
        return stereo.skip(n * 2) / 2;
    }

    @Override
    public int available() throws IOException {
        return stereo.available() / 2;
    }

    static AudioInputStream open(String path) throws IOException, UnsupportedAudioFileException {
        return new StereoToMono(AudioSystem.getAudioInputStream(new File(path)));
    }

    public static void main(String[] args) throws Exception {
        try (AudioInputStream mono = open(args[0])) {
            System.out.println(mono.getFormat() + ", " + mono.getFrameLength() + " frames");
            AudioSystem.write(mono, AudioFileFormat.Type.WAVE, new File(args[1]));
        }
        try (AudioInputStream mono = open(args[0])) {
            AudioSystem.write(mono, AudioFileFormat.Type.AU, new File(args[2]));
        }
        try (AudioInputStream mono = open(args[0])) {
            mono.skip(mono.available() / 3);
            byte[] rest = new byte[mono.available()];
            mono.read(rest);
            ByteBuffer samples = ByteBuffer.wrap(rest).order(ByteOrder.LITTLE_ENDIAN);
            long sum = 0;
            for (int i = 0; i < rest.length; i += 2) sum += Math.abs(samples.getShort(i));
            System.out.println("The last " + rest.length / 2 + " frames have a mean level of " + sum / (rest.length / 2));
        }
    }
}
