package com.example.pedals.fx;

import static com.example.pedals.util.Samples.clamp;
import static java.lang.Math.abs;

/** The effects on the board. */
public final class Effects {
    private Effects() {
        throw new AssertionError();
    }

    public static Effect overdrive(float drive) {
        return sample -> {
            float x = clamp(sample * drive, -1f, 1f);
            return 1.5f * x - x * x * x / 2;
        };
    }

    public static class Tremolo implements Effect {
        private final float step;
        private float phase;

        public Tremolo(float hertz) {
            step = hertz / 22050;
        }

        @Override
        public float apply(float sample) {
            phase = (phase + step) % 1;
            return sample * abs(2 * phase - 1);
        }
    }

    public static class Compressor implements Effect {
        private final float threshold, ratio;
        private float envelope = 0;

        public Compressor(double threshold, float ratio) {
            this.threshold = (float) threshold;
            this.ratio = ratio;
        }

        @Override
        public float apply(float sample) {
            envelope += (abs(sample) - envelope) * (abs(sample) > envelope ? 0.1 : 0.001);
            return envelope <= threshold ? sample : sample * (threshold + (envelope - threshold) / ratio) / envelope;
        }
    }
}
