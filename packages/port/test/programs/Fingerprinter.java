import java.io.*;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.util.*;
import java.util.zip.CRC32;
import javax.sound.sampled.*;

/** Finds duplicate recordings, by exact checksums and by a 64-bit print of how their energy moves. */
public class Fingerprinter {
    private static final long FNV_OFFSET = 0xcbf29ce484222325L, FNV_PRIME = 1099511628211L;

    static class Pair<A, B> {
        final A first;
        final B second;

        private Pair(A first, B second) {
            this.first = first;
            this.second = second;
        }

        static <A, B> Pair<A, B> of(A first, B second) {
            return new Pair<>(first, second);
        }
    }

    /** Hashes whatever is written to it. */
    static class HashingSink extends OutputStream {
        long hash = FNV_OFFSET;
        final CRC32 crc = new CRC32();

        @Override
        public void write(int b) {
            hash ^= b & 0xff;
            hash *= FNV_PRIME;
            crc.update(b);
        }
    }

    static byte[] decode(File file) throws IOException, UnsupportedAudioFileException {
        try (AudioInputStream in = AudioSystem.getAudioInputStream(file)) {
            AudioFormat from = in.getFormat();
            AudioFormat to = new AudioFormat(from.getSampleRate(), 16, from.getChannels(), true, false);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            (from.matches(to) ? in : AudioSystem.getAudioInputStream(to, in)).transferTo(out);
            return out.toByteArray();
        }
    }

    static long print(byte[] pcm) {
        long[] energy = new long[Long.SIZE + 1];
        int count = pcm.length / 2;
        for (int i = 0; i < count; i++) {
            energy[(int) ((long) i * energy.length / count)] += Math.abs(pcm[2 * i + 1] << 8 | pcm[2 * i] & 0xff);
        }
        long bits = 0L;
        for (int i = 0; i < Long.SIZE; i++) if (energy[i + 1] > energy[i]) bits |= 1L << i;
        return bits;
    }

    public static void main(String[] args) throws Exception {
        List<Pair<String, Long>> prints = new ArrayList<>();
        Map<Integer, List<String>> bySize = new HashMap<>();
        for (String name : "in.wav mono.wav in.au".split(" ")) {
            byte[] pcm = decode(new File(name));
            HashingSink sink = new HashingSink();
            sink.write(pcm);
            byte[] md5 = MessageDigest.getInstance("MD5").digest(pcm);
            System.out.println(name);
            System.out.printf("  fnv %016x = %d = %s, bucket %d%n", sink.hash, sink.hash, Long.toUnsignedString(sink.hash), Math.floorMod(sink.hash, 1009L));
            System.out.println("  crc " + Long.toHexString(sink.crc.getValue()) + ", folded " + Long.hashCode(sink.hash));
            System.out.println("  md5 " + String.format("%032x", new BigInteger(1, md5)) + " " + Base64.getEncoder().encodeToString(md5));
            prints.add(Pair.of(name, print(pcm)));
            bySize.computeIfAbsent(32 - Integer.numberOfLeadingZeros(pcm.length >> 16), k -> new ArrayList<>()).add(name);
        }
        for (ListIterator<Pair<String, Long>> it = prints.listIterator(); it.hasNext(); ) {
            Pair<String, Long> a = it.next();
            System.out.println(String.format("%64s", Long.toBinaryString(a.second)).replace(' ', '0'));
            for (Pair<String, Long> b : prints.subList(it.nextIndex(), prints.size())) {
                System.out.println(a.first + " ~ " + b.first + ": " + (100 - Long.bitCount(a.second ^ b.second) * 100f / 64) + "%");
            }
        }
        System.out.println(bySize);
    }
}
