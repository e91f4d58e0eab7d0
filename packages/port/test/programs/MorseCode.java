import java.io.*;
import java.util.*;
import javax.sound.sampled.*;

// Turns a message into Morse code and saves it as 8 bit audio.
public class MorseCode {
    static String[] letters = { ".-", "-...", "-.-.", "-..", ".", "..-.", "--.", "....", "..", ".---", "-.-", ".-..", "--",
            "-.", "---", ".--.", "--.-", ".-.", "...", "-", "..-", "...-", ".--", "-..-", "-.--", "--.." };
    static HashMap<Character, String> table = new HashMap<Character, String>();
    static ArrayList<Byte> sound = new ArrayList<Byte>();
    static int rate = 8000;
    static int wpm = 35;

    public static void makeTable() {
        for (char c = 'A'; c <= 'Z'; c++) {
            table.put(c, letters[c - 'A']);
        }
        for (int d = 0; d < 10; d++) {
            String code = "";
            for (int i = 1; i <= 5; i++) {
                code += (d <= 5 ? i <= d : i > d - 5) ? '.' : '-';
            }
            table.put((char) ('0' + d), code);
        }
    }

    public static void beep(int units, boolean on) {
        int length = units * 1200 / wpm * rate / 1000;
        for (int i = 0; i < length; i++) {
            double angle = i / (rate / 700.0) * 2.0 * Math.PI;
            double fade = Math.min(1, Math.min(i, length - i) / 40d);
            sound.add(on ? (byte) (Math.sin(angle) * 100 * fade) : 0);
        }
    }

    public static String encode(String text) {
        StringBuffer result = new StringBuffer();
        StringTokenizer words = new StringTokenizer(text, " ,");
        while (words.hasMoreTokens()) {
            String word = words.nextToken();
            for (int i = 0; i < word.length(); i++) {
                char c = Character.toUpperCase(word.charAt(i));
                if (table.containsKey(c) == false) {
                    System.out.println("Skipping '" + c + "', code " + (c + 0));
                    continue;
                }
                result.append(table.get(c)).append(' ');
            }
            if (words.hasMoreTokens()) result.append("/ ");
        }
        result.setLength(result.length() - 1);
        return result.toString();
    }

    public static void main(String[] args) throws IOException {
        makeTable();
        Scanner input = new Scanner("30\ncq de test, 73!\n");
        wpm = input.nextInt();
        input.nextLine();
        String morse = encode(input.nextLine());
        input.close();
        System.out.println(morse);

        for (String symbol : morse.split("")) {
            if (symbol.equals(".")) beep(1, true);
            else if (symbol.equals("-")) beep(3, true);
            else beep(1, false);
            beep(1, false);
        }
        byte[] data = new byte[sound.size() / 2 * 2];
        for (int i = 0; i < data.length; i++) data[i] = sound.get(i);
        AudioFormat af = new AudioFormat((float) rate, 8, 1, true, true);
        AudioSystem.write(new AudioInputStream(new ByteArrayInputStream(data), af, data.length), AudioFileFormat.Type.AU, new File("morse.au"));
        System.out.println(data.length + " samples = " + data.length / rate + " s, or exactly " + (double) data.length / rate);
    }
}
