import java.io.*;
import javax.sound.sampled.*;
import javax.sound.sampled.spi.AudioFileWriter;

/** Writes each byte as two hexadecimal digits. */
public class TextWriter extends AudioFileWriter {
    static final AudioFileFormat.Type HEX = new AudioFileFormat.Type("HEX", "hex");

    @Override public AudioFileFormat.Type[] getAudioFileTypes() { return new AudioFileFormat.Type[] { HEX }; }
    @Override public AudioFileFormat.Type[] getAudioFileTypes(AudioInputStream stream) { return getAudioFileTypes(); }

    @Override public int write(AudioInputStream stream, AudioFileFormat.Type type, OutputStream out) throws IOException {
        if (!isFileTypeSupported(type)) throw new IllegalArgumentException("not " + type);
        int written = 0;
        for (byte b : stream.readAllBytes()) {
            out.write(String.format("%02x", b).getBytes());
            written += 2;
        }
        return written;
    }

    @Override public int write(AudioInputStream stream, AudioFileFormat.Type type, File file) throws IOException {
        try (OutputStream out = new BufferedOutputStream(new FileOutputStream(file))) {
            return write(stream, type, out);
        }
    }
}
