package com.example.pedals.fx;

/** Changes sound one sample at a time. */
public interface Effect {
    Effect BYPASS = sample -> sample;

    float apply(float sample);

    /** Changes the samples in place. */
    default void apply(float[] samples) {
        for (int i = 0; i < samples.length; i++) samples[i] = apply(samples[i]);
    }

    default Effect then(Effect next) {
        return sample -> next.apply(apply(sample));
    }
}
