package net.example;

public class Gain extends Effect {
    private final int factor;

    Gain(int factor) { this.factor = factor; }

    @Override int apply(int sample) { return sample * factor; }
}
