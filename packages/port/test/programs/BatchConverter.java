import java.io.*;
import java.nio.file.*;
import java.util.*;
import java.util.stream.*;
import javax.sound.sampled.*;
import javax.sound.sampled.AudioFileFormat.Type;

/** A command-line tool that converts the audio files in a folder to other file types. */
public class BatchConverter {
    private static final Type[] TYPES = {Type.WAVE, Type.AIFF, Type.AU};

    private static class UsageException extends RuntimeException {
        UsageException(String format, Object... values) {
            super(String.format(format, values));
        }
    }

    private Type type = Type.WAVE;
    private Path output = Paths.get("converted");
    private boolean verbose;
    private final Set<String> inputs = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    BatchConverter(String... args) {
        Iterator<String> it = Arrays.asList(args).iterator();
        while (it.hasNext()) {
            String arg = it.next();
            if ("-v".equals(arg)) {
                verbose ^= true;
            } else if (arg.equals("-t")) {
                String wanted = it.next();
                type = Stream.of(TYPES).filter(t -> t.getExtension().equalsIgnoreCase(wanted)).findAny()
                        .orElseThrow(() -> new UsageException("unknown type '%s'; try one of %s", wanted, Arrays.toString(TYPES)));
            } else if (arg.startsWith("--out=")) {
                output = output.resolve(arg.substring("--out=".length()));
            } else if (arg.matches("-.*")) {
                throw new UsageException("unknown option %s", arg);
            } else {
                inputs.add(arg);
            }
        }
    }

    private boolean convert(File source) throws IOException {
        String name = source.getName();
        Path target = output.resolve(name.replace('.', '_') + "." + type.getExtension());
        try (AudioInputStream in = AudioSystem.getAudioInputStream(source)) {
            AudioFormat from = in.getFormat();
            AudioFormat to = new AudioFormat(from.getSampleRate(), 16, from.getChannels(), true, type != Type.WAVE);
            if (!AudioSystem.isConversionSupported(to, from)) return false;
            int size = AudioSystem.write(AudioSystem.getAudioInputStream(to, in), type, target.toFile());
            if (verbose) System.out.printf("%-9s -> %-12s %,8d bytes (%3d%%)%n", name, target.getFileName(), size, 100L * size / source.length());
            return true;
        } catch (UnsupportedAudioFileException e) {
            System.out.println(name + " is not audio");
            return false;
        }
    }

    int run() throws IOException {
        Files.createDirectories(output);
        File[] files = new File(".").listFiles((dir, name) -> inputs.contains(name));
        Arrays.sort(files, Comparator.comparing(File::getName));
        int failures = 0;
        for (File file : files) {
            if (file.isFile() && !convert(file)) failures++;
        }
        return failures;
    }

    public static void main(String[] args) throws IOException {
        Files.writeString(Paths.get("notes.txt"), "These are not the samples you are looking for.\n".repeat(8));
        String[][] runs = {
            {"-v", "-t", "AIF", "--out=mac", "IN.WAV", "in.au"},
            {"-t", "xyz"},
            {"--force"},
            {"-v", "-t", "au", "--out=sun", "mono.wav", "notes.txt"},
            {"in.au"},
        };
        for (String[] run : runs) {
            try {
                System.out.println("failures: " + new BatchConverter(run).run());
            } catch (UsageException e) {
                System.out.println("usage: " + e.getMessage());
            }
        }
        try (Stream<Path> tree = Files.walk(Paths.get("converted"))) {
            tree.filter(Files::isRegularFile).map(Path::toString).sorted().forEach(System.out::println);
        }
        System.out.println(Files.deleteIfExists(Paths.get("notes.txt")));
    }
}
