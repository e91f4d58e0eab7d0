import static javax.sound.sampled.AudioFileFormat.Type.AIFF;
import static javax.sound.sampled.AudioFileFormat.Type.AU;
import static javax.sound.sampled.AudioFileFormat.Type.WAVE;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.*;
import javax.sound.sampled.*;

public class ArchiveBatchConverter {

    static class ConversionException extends Exception {
        private static final long serialVersionUID = 1L;

        ConversionException(final String message, final Throwable cause) {
            super(message, cause);
        }
    }

    static final class Job {
        private final Path source;
        private final AudioFileFormat.Type type;

        private Job(final Builder builder) {
            this.source = Objects.requireNonNull(builder.source, "source");
            this.type = builder.type;
        }

        static final class Builder {
            private Path source;
            private AudioFileFormat.Type type = WAVE;

            Builder source(final String name) { this.source = Paths.get(name); return this; }
            Builder type(final AudioFileFormat.Type type) { this.type = type; return this; }
            Job build() { return new Job(this); }
        }
    }

    private static final Map<String, AudioFileFormat.Type> PLAN = new LinkedHashMap<>();

    static {
        PLAN.put("in.au", WAVE);
        PLAN.put("in.wav", AIFF);
        PLAN.put("mono.wav", AU);
        PLAN.put("absent.aif", WAVE);
    }

    private static Path convert(final Job job, final Path folder) throws ConversionException {
        final String stem = job.source.getFileName().toString().replaceFirst("\\.[^.]+$", "");
        final Path target = folder.resolve(stem + '.' + job.type.getExtension());
        try (AudioInputStream in = AudioSystem.getAudioInputStream(job.source.toFile())) {
            final AudioFormat from = in.getFormat();
            final AudioFormat to = new AudioFormat(from.getSampleRate(), 16, from.getChannels(), true, !WAVE.equals(job.type));
            AudioSystem.write(AudioSystem.getAudioInputStream(to, in), job.type, target.toFile());
            return target;
        } catch (IOException | UnsupportedAudioFileException e) {
            throw new ConversionException("Could not convert " + job.source, e);
        }
    }

    private static String fingerprint(final Path file) throws IOException, UnsupportedAudioFileException {
        try (AudioInputStream in = AudioSystem.getAudioInputStream(file.toFile())) {
            return String.format("%032x", new BigInteger(1, MessageDigest.getInstance("MD5").digest(in.readAllBytes())));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    public static void main(final String... args) throws Exception {
        final Path folder = Files.createDirectories(Paths.get("archive"));
        final List<String> manifest = new LinkedList<>();
        for (final Map.Entry<String, AudioFileFormat.Type> entry : PLAN.entrySet()) {
            try {
                final Path result = convert(new Job.Builder().source(entry.getKey()).type(entry.getValue()).build(), folder);
                manifest.add(String.join(";", result.getFileName().toString(), fingerprint(result), Files.size(result) / 1024 + "K"));
            } catch (ConversionException e) {
                System.out.println(e.getMessage() + (e.getCause() instanceof IOException ? " (I/O)" : " (format)"));
            }
        }
        Collections.sort(manifest);
        Files.write(folder.resolve("manifest.csv"), manifest);
        Files.readAllLines(folder.resolve("manifest.csv")).forEach(System.out::println);
    }
}
