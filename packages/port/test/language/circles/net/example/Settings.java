package net.example;

class Settings {
    static final int BLOCK = Main.RATE / 100;
    int frames = Main.RATE * 2;

    static class Node { String name = "settings"; }
}

class Map { int size = 3; }
