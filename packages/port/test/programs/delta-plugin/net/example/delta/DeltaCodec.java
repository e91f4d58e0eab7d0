package net.example.delta;

/** Adaptive delta coding, of one byte for each 16-bit sample. */
public class DeltaCodec {
    public static final int MAGIC = 'D' << 24 | 'L' << 16 | 'T' << 8 | '1';

    private int predicted, shift = 4;

    public byte encode(short sample) {
        byte code = (byte) Math.max(Byte.MIN_VALUE, Math.min(Byte.MAX_VALUE, (sample - predicted) / (1 << shift)));
        decode(code);
        return code;
    }

    public short decode(byte code) {
        predicted += code << shift;
        if (Math.abs(code) > 96 && shift < 9) shift++;
        else if (Math.abs(code) < 24 && shift > 0) shift--;
        return (short) predicted;
    }
}
