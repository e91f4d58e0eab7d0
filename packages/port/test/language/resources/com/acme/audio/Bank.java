package com.acme.audio;

import com.acme.art.Sprite;
import java.io.*;
import java.net.URL;

/** Asks for each name in each of Java's ways. No name is a literal at the call. */
public class Bank {
    static String textOf(InputStream in) throws IOException {
        if (in == null) return "-";
        try (InputStream open = in) {
            return new String(open.readAllBytes()).trim();
        }
    }

    static String textAt(URL url) throws IOException {
        return url == null ? "-" : textOf(url.openStream());
    }

    void show(String name) throws IOException {
        Class<Sprite> held = Sprite.class;
        System.out.println(name);
        System.out.println(textOf(getClass().getResourceAsStream(name)));
        System.out.println(textAt(Bank.class.getResource(name)));
        System.out.println(textAt(Sprite.class.getResource(name)));
        System.out.println(textAt(held.getResource(name)));
        System.out.println(textOf(new Sprite().getClass().getResourceAsStream(name)));
        System.out.println(textAt(getClass().getClassLoader().getResource(name)));
        System.out.println(textOf(Thread.currentThread().getContextClassLoader().getResourceAsStream(name)));
    }

    public static void main(String[] args) throws IOException {
        String[] names = {"/sfx/kick.txt", "sfx/kick.txt", "note.txt", "/note.txt", "com/acme/art/note.txt", "../art/note.txt"};
        for (String name : names) new Bank().show(name);
        System.out.println(textAt(Bank.class.getResource("/sfx/kick.txt")));
    }
}
