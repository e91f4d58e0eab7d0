import static java.util.stream.Collectors.*;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;
import javax.sound.sampled.*;

/** Estimates the pitch of each window of a file on a thread pool, and reports on the notes. */
public class PitchTracker {
    private static final List<String> NAMES = List.of("C", "C♯", "D", "D♯", "E", "F", "F♯", "G", "G♯", "A", "A♯", "B");
    private static final int WINDOW = 1024, MAX_LAG = 300;

    record Estimate(int window, OptionalDouble hertz) {
        long key() { return Math.round(69 + 12 * Math.log(hertz.getAsDouble() / 440) / Math.log(2)); }

        String note() { return NAMES.get(Math.floorMod(key(), 12)) + (key() / 12 - 1); }
    }

    private final int[] samples;
    private final float rate;

    PitchTracker(File file) throws Exception {
        try (var in = AudioSystem.getAudioInputStream(file)) {
            rate = in.getFormat().getSampleRate();
            byte[] bytes = in.readAllBytes();
            samples = IntStream.range(0, bytes.length / 2).map(i -> bytes[2 * i + 1] << 8 | bytes[2 * i] & 0xff).toArray();
        }
    }

    private long difference(int start, int lag) {
        return IntStream.range(start, start + WINDOW - MAX_LAG).mapToLong(i -> samples[i] - samples[i + lag]).map(d -> d * d).sum();
    }

    Estimate estimate(int window) {
        long[] differences = IntStream.range(0, MAX_LAG).mapToLong(lag -> difference(window * WINDOW, lag)).toArray();
        double mean = LongStream.of(differences).average().orElseThrow();
        OptionalInt lag = IntStream.range(8, MAX_LAG - 1)
                .filter(i -> differences[i] < mean / 2 && differences[i] <= differences[i - 1] && differences[i] < differences[i + 1])
                .findFirst();
        return new Estimate(window, lag.isPresent() ? OptionalDouble.of(rate / lag.getAsInt()) : OptionalDouble.empty());
    }

    public static void main(String[] args) throws Exception {
        var tracker = new PitchTracker(new File("mono.wav"));
        var pool = Executors.newCachedThreadPool();
        List<Estimate> estimates;
        try {
            List<CompletableFuture<Estimate>> jobs = Stream.iterate(0, w -> w + 2).limit(tracker.samples.length / WINDOW / 2)
                    .map(w -> CompletableFuture.supplyAsync(() -> tracker.estimate(w), pool))
                    .collect(toList());
            estimates = jobs.stream().map(CompletableFuture::join).collect(toCollection(ArrayList::new));
        } finally {
            pool.shutdownNow();
        }

        Map<Boolean, List<Estimate>> voiced = estimates.stream().collect(partitioningBy(e -> e.hertz().isPresent()));
        System.out.println(voiced.get(true).size() + " voiced, " + voiced.get(false).size() + " not");
        Map<String, Long> counts = voiced.get(true).stream().collect(groupingBy(Estimate::note, TreeMap::new, counting()));
        counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey()))
                .limit(4)
                .forEachOrdered(e -> System.out.println(e.getKey().replace('♯', '#') + " x" + e.getValue()));
        System.out.println(voiced.get(true).stream().map(Estimate::key).distinct().sorted().map(Object::toString).collect(joining(" ", "keys <", ">")));
        System.out.println("all audible: " + voiced.get(true).stream().allMatch(e -> e.hertz().orElse(0) > 20));

        Path table = Path.of("pitch.csv");
        Files.write(table, voiced.get(true).stream().map(e -> "%d,%.1f,%s".formatted(e.window(), e.hertz().getAsDouble(), e.note())).toList(), StandardCharsets.UTF_8);
        System.out.println(table + ": " + Files.readAllLines(table).size() + " lines, " + Files.size(table) + " bytes");
    }
}
