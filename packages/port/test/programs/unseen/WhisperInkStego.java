import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import javax.sound.sampled.*;

/* hides a note in the low bits of a wav, in an order that depends on a password */
public class WhisperInkStego {
    static final int MAGIC = 0xC0DEFACE;
    long s;
    BitSet used = new BitSet();

    WhisperInkStego(String password) {
        s = 0xcbf29ce484222325L;
        for (byte b : password.getBytes(StandardCharsets.UTF_8)) s = (s ^ (b & 0xff)) * 0x100000001b3L;
    }

    int slot(int samples) {
        int p;
        do {
            s ^= s << 13; s ^= s >>> 7; s ^= s << 17;
            p = (int) Math.floorMod(s, (long) samples);
        } while (used.get(p));
        used.set(p);
        return p * 2;
    }

    void hide(byte[] pcm, String note) throws IOException {
        ByteArrayOutputStream bos = new ByteArrayOutputStream();
        try (DataOutputStream d = new DataOutputStream(bos)) {
            byte[] text = note.getBytes("UTF-8");
            d.writeInt(MAGIC);
            d.writeShort(text.length);
            d.write(text);
        }
        for (byte b : bos.toByteArray())
            for (int bit = 8; bit-- > 0; ) {
                int p = slot(pcm.length / 2);
                pcm[p] &= ~1;
                pcm[p] |= b >> bit & 0b1;
            }
    }

    int bits(byte[] pcm, int n) {
        int v = 0;
        while (n-- > 0) v = v << 1 | pcm[slot(pcm.length / 2)] & 1;
        return v;
    }

    Optional<String> reveal(byte[] pcm) {
        if (bits(pcm, 32) != MAGIC) return Optional.empty();
        byte[] text = new byte[bits(pcm, 16)];
        for (int i = 0; i < text.length; ) text[i++] = (byte) bits(pcm, Byte.SIZE);
        return Optional.of(new String(text, StandardCharsets.UTF_8));
    }

    static byte[] load(String name) throws Exception {
        AudioInputStream a = AudioSystem.getAudioInputStream(new File(name));
        byte[] pcm = new byte[(int) a.getFrameLength() * a.getFormat().getFrameSize()];
        new DataInputStream(a).readFully(pcm);
        a.close();
        return pcm;
    }

    public static void main(String[] a) throws Exception {
        byte[] clean = load("mono.wav"), dirty = clean.clone();
        WhisperInkStego ink = new WhisperInkStego("lemon juice");
        System.out.println("key " + Long.toUnsignedString(ink.s, 16));
        ink.hide(dirty, "the key is under the third flowerpot");
        AudioFormat f = AudioSystem.getAudioFileFormat(new File("mono.wav")).getFormat();
        AudioSystem.write(new AudioInputStream(new ByteArrayInputStream(dirty), f, dirty.length / 2),
            AudioFileFormat.Type.WAVE, new File("innocent.wav"));
        int flips = 0;
        for (int i = 0; i < clean.length; i++) flips += Integer.bitCount(clean[i] ^ dirty[i]);
        System.out.println(flips + "/" + ink.used.cardinality() + " bits flipped");
        System.out.println("head " + Base64.getEncoder().encodeToString(Arrays.copyOfRange(dirty, 0, 18)));
        for (String pw : new String[] {"vinegar", "lemon juice"})
            System.out.println(pw + " -> " + new WhisperInkStego(pw).reveal(load("innocent.wav")).orElse("(nothing)"));
    }
}
