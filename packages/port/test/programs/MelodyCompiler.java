import java.io.*;
import java.util.*;
import java.util.regex.*;
import java.util.stream.Collectors;
import javax.sound.sampled.*;

/** Compiles a tune in a small macro language to a WAV file. */
public class MelodyCompiler {
    sealed interface Event permits Note, Rest, Tempo {}

    record Note(int key, int division) implements Event {
        Note(char name, String accidental, int octave, int division) {
            this(12 * (octave + 1) + "c d ef g a b".indexOf(name) + switch (accidental) {
                case "+", "#" -> 1;
                case "-" -> -1;
                default -> 0;
            }, division);
        }

        double hertz() {
            return 440 * Math.pow(2, (key - 69) / 12.0);
        }
    }

    record Rest(int division) implements Event {}

    record Tempo(int beatsPerMinute) implements Event {}

    private static final int RATE = 11_025;
    private static final Pattern TOKEN = Pattern.compile("(?<name>[a-grto<>])([+#-]?)(\\d*)", Pattern.CASE_INSENSITIVE);
    private static final String TUNE = """
            ; a scale with a turn
            T240 o4 c8 d8 e8 f+8 \
            g r8 B-16 a16
            t300 > c2 < g8 g8 r
            """;

    static List<Event> parse(String source) {
        var events = new ArrayList<Event>();
        var octave = 4;
        Matcher matcher = TOKEN.matcher(source.lines().filter(line -> !line.startsWith(";")).collect(Collectors.joining(" ")));
        while (matcher.find()) {
            char name = matcher.group("name").toLowerCase(Locale.ROOT).charAt(0);
            int number = matcher.group(3).isEmpty() ? 4 : Integer.parseInt(matcher.group(3));
            switch (name) {
                case 'o' -> octave = number;
                case '<', '>' -> octave += name - '=';
                case 't' -> events.add(new Tempo(number));
                case 'r' -> events.add(new Rest(number));
                default -> events.add(new Note(name, matcher.group(2), octave, number));
            }
        }
        return List.copyOf(events);
    }

    public static void main(String[] args) throws IOException {
        var events = parse(TUNE);
        var bytes = new ByteArrayOutputStream();
        var out = new DataOutputStream(bytes);
        int wholeNote = 0;
        for (var event : events) {
            if (event instanceof Tempo tempo) {
                wholeNote = RATE * 240 / tempo.beatsPerMinute();
            } else if (event instanceof Note note && note.division() > 0) {
                float level = 12000;
                for (int i = 0; i < wholeNote / note.division(); i++, level *= 0.9995f) {
                    double phase = i * note.hertz() / RATE;
                    out.writeShort((int) (level * (4 * Math.abs(phase - Math.floor(phase + 0.5)) - 1)));
                }
            } else {
                out.write(new byte[wholeNote / ((Rest) event).division() * 2]);
            }
        }
        var format = new AudioFormat(RATE, 16, 1, true, true);
        try (var audio = new AudioInputStream(new ByteArrayInputStream(bytes.toByteArray()), format, out.size() / 2)) {
            System.out.println(AudioSystem.write(audio, AudioFileFormat.Type.WAVE, new File("melody.wav")) + " bytes");
        }
        System.out.println(events.subList(0, 3));
        System.out.println(events.size() + " events, " + new HashSet<>(events).size() + " different");
        events.stream().filter(Note.class::isInstance).map(Note.class::cast).max(Comparator.comparingInt(Note::key))
                .ifPresent(top -> System.out.printf("highest: %s at %.2f Hz%n", top, top.hertz()));
        System.out.println(events.contains(new Rest(8)) + " " + events.indexOf(new Note('g', "", 4, 8)));
    }
}
