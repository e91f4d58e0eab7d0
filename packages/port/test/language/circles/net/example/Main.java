package net.example;

/** Files that need each other while they load. */
public class Main {
    public static final int RATE = 8000;
    static final Settings SETTINGS = new Settings();

    public static void main(String[] args) {
        System.out.println(Effect.named("gain").apply(3) + " " + Effect.NONE.apply(3) + " " + Settings.BLOCK + " " + SETTINGS.frames);
        System.out.println(new Map().size + " " + new Effect.Node().name + " " + new Settings.Node().name);
    }
}
