package net.example.delta.spi;

import java.io.*;
import java.net.URL;
import javax.sound.sampled.*;
import javax.sound.sampled.spi.AudioFileReader;
import net.example.delta.DeltaCodec;

/** The service provider for delta files. */
public class DeltaFileReader extends AudioFileReader {
    public static final AudioFileFormat.Type DELTA = new AudioFileFormat.Type("Delta", "dlt");
    private static final int HEADER_SIZE = 12;

    @Override
    public AudioFileFormat getAudioFileFormat(InputStream stream) throws UnsupportedAudioFileException, IOException {
        DataInputStream in = new DataInputStream(stream);
        stream.mark(HEADER_SIZE);
        try {
            if (in.readInt() != DeltaCodec.MAGIC) throw new UnsupportedAudioFileException("Not a delta file");
            return new AudioFileFormat(DELTA, new AudioFormat(in.readFloat(), 16, 1, true, true), in.readInt());
        } catch (EOFException e) {
            throw new UnsupportedAudioFileException("Too short for a delta file");
        } finally {
            stream.reset();
        }
    }

    @Override
    public AudioFileFormat getAudioFileFormat(URL url) throws UnsupportedAudioFileException, IOException {
        try (InputStream in = new BufferedInputStream(url.openStream())) {
            return getAudioFileFormat(in);
        }
    }

    @Override
    public AudioFileFormat getAudioFileFormat(File file) throws UnsupportedAudioFileException, IOException {
        try (InputStream in = new BufferedInputStream(new FileInputStream(file))) {
            return getAudioFileFormat(in);
        }
    }

    @Override
    public AudioInputStream getAudioInputStream(InputStream stream) throws UnsupportedAudioFileException, IOException {
        AudioFileFormat header = getAudioFileFormat(stream);
        stream.skipNBytes(HEADER_SIZE);
        InputStream decoded = new InputStream() {
            private final DeltaCodec codec = new DeltaCodec();
            private int pending = -1;

            @Override
            public int read() throws IOException {
                int result = pending;
                pending = -1;
                if (result >= 0) return result;
                int code = stream.read();
                if (code < 0) return -1;
                short sample = codec.decode((byte) code);
                pending = sample & 0xFF;
                return sample >> 8 & 0xFF;
            }

            @Override
            public void close() throws IOException {
                stream.close();
            }
        };
        return new AudioInputStream(decoded, header.getFormat(), header.getFrameLength());
    }

    @Override
    public AudioInputStream getAudioInputStream(URL url) throws UnsupportedAudioFileException, IOException {
        return openOrClose(url.openStream());
    }

    @Override
    public AudioInputStream getAudioInputStream(File file) throws UnsupportedAudioFileException, IOException {
        return openOrClose(new FileInputStream(file));
    }

    private AudioInputStream openOrClose(InputStream in) throws UnsupportedAudioFileException, IOException {
        try {
            return getAudioInputStream(new BufferedInputStream(in));
        } catch (UnsupportedAudioFileException | IOException e) {
            in.close();
            throw e;
        }
    }
}
