import java.io.*;
import java.nio.*;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import javax.sound.sampled.*;

/** Appends tags to a copy of a WAV file, then lists its chunks with a hex dump. */
public class RiffTagger {
    static class RiffException extends IOException {
        final long offset;

        RiffException(String message, long offset) {
            super(message);
            this.offset = offset;
        }

        @Override
        public String getMessage() {
            return super.getMessage() + " at byte " + offset;
        }
    }

    private static int fourCC(String id) {
        int code = 0;
        for (int i = 3; i >= 0; --i) code = code << 8 | id.charAt(i);
        return code;
    }

    private static String fourCC(int code) {
        char[] id = new char[4];
        for (int i = 0; i < id.length; ++i, code >>>= 8) id[i] = (char) (code & 0xFF);
        return new String(id);
    }

    static void tag(File file, Map<String, String> tags) throws IOException {
        ByteBuffer list = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);
        list.putInt(fourCC("LIST")).putInt(0).putInt(fourCC("INFO"));
        tags.forEach((id, text) -> {
            byte[] bytes = (text + '\0').getBytes(StandardCharsets.ISO_8859_1);
            list.putInt(fourCC(id)).putInt(bytes.length).put(bytes);
            if (bytes.length % 2 == 1) list.put((byte) 0);
        });
        list.putInt(4, list.position() - 8).flip();
        try (RandomAccessFile raf = new RandomAccessFile(file, "rw")) {
            raf.seek(raf.length());
            raf.write(list.array(), 0, list.limit());
            raf.seek(4);
            raf.writeInt(Integer.reverseBytes((int) raf.length() - 8));
        }
    }

    static void walk(ByteBuffer buffer, int end, String indent) throws RiffException {
        while (buffer.position() + 8 <= end) {
            final int start = buffer.position();
            final String id = fourCC(buffer.getInt());
            final long size = buffer.getInt() & 0xFFFFFFFFL;
            if (size > buffer.remaining()) throw new RiffException("Chunk \"" + id + "\" claims " + size + " bytes", start);
            System.out.print(String.format("%06x %s%s %d", start, indent, id, size));
            switch (id) {
                case "RIFF":
                case "LIST":
                    System.out.println(" (" + fourCC(buffer.getInt()) + ")");
                    walk(buffer, (int) (start + 8 + size), indent + "  ");
                    break;
                default:
                    StringBuilder hex = new StringBuilder(), text = new StringBuilder();
                    for (int i = 0; i < Math.min(size, 10); i++) {
                        byte b = buffer.get();
                        hex.append(String.format(" %02X", b));
                        text.append(b >= ' ' && b < 0177 ? (char) b : '.');
                    }
                    System.out.println(hex.insert(0, '\t').append("  ").append(text));
            }
            buffer.position((int) (start + 8 + size + (size & 1)));
        }
    }

    public static void main(String[] args) throws IOException, UnsupportedAudioFileException {
        Path copy = Files.copy(Paths.get("mono.wav"), Paths.get("tagged.wav"), StandardCopyOption.REPLACE_EXISTING);
        Map<String, String> tags = new LinkedHashMap<>();
        tags.put("INAM", "Caf\u00e9 tone");
        tags.put("ICRD", "1999");
        tag(copy.toFile(), tags);
        AudioFileFormat header = AudioSystem.getAudioFileFormat(copy.toFile());
        System.out.println(header.getType() + ", " + header.getFrameLength() + " frames");

        for (String name : new String[] {"tagged.wav", "in.au"}) {
            try (FileChannel channel = FileChannel.open(Paths.get(name), StandardOpenOption.READ)) {
                ByteBuffer buffer = ByteBuffer.allocate((int) channel.size()).order(ByteOrder.LITTLE_ENDIAN);
                while (buffer.hasRemaining() && channel.read(buffer) != -1);
                buffer.rewind();
                walk(buffer, buffer.capacity(), "");
            } catch (RiffException e) {
                System.out.println(name + ": " + e.getMessage());
            }
        }
    }
}
