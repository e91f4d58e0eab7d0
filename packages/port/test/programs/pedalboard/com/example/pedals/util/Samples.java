package com.example.pedals.util;

import java.io.*;
import java.nio.*;
import javax.sound.sampled.*;

/** Helpers for mono 16-bit audio. */
public class Samples {
    public static int clamp(int x, int low, int high) { return x < low ? low : x > high ? high : x; }

    public static float clamp(float x, float low, float high) { return Math.max(low, Math.min(high, x)); }

    public static double toDecibels(double level) { return 20 * Math.log10(level); }

    public static double fromDecibels(double decibels) { return Math.pow(10, decibels / 20); }

    public static float peak(float... samples) {
        float peak = Float.MIN_VALUE;
        for (float sample : samples) peak = Math.max(peak, Math.abs(sample));
        return peak;
    }

    public static float[] read(AudioInputStream in) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(in.readAllBytes()).order(orderOf(in.getFormat()));
        FloatBuffer samples = FloatBuffer.allocate(bytes.remaining() / 2);
        while (bytes.hasRemaining()) samples.put(bytes.getShort() / 32768f);
        return samples.array();
    }

    public static void write(float[] samples, AudioFormat format, File file) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(2 * samples.length).order(orderOf(format));
        for (float sample : samples) bytes.putShort((short) clamp(Math.round(sample * 32768), -32768, 32767));
        AudioSystem.write(new AudioInputStream(new ByteArrayInputStream(bytes.array()), format, samples.length), AudioFileFormat.Type.WAVE, file);
    }

    private static ByteOrder orderOf(AudioFormat format) {
        return format.isBigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }
}
