package net.example;

public abstract class Effect {
    static final Effect NONE = new Gain(1);

    abstract int apply(int sample);

    static Effect named(String name) { return name.equals("gain") ? new Gain(2) : NONE; }

    static class Node { String name = "effect"; }
}
