import java.io.*;
import java.net.URL;
import java.nio.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.text.DecimalFormat;
import java.util.*;
import java.util.Map.Entry;
import java.util.concurrent.*;
import java.util.function.*;
import java.util.stream.*;
import javax.sound.sampled.*;
import javax.sound.sampled.AudioFormat.Encoding;

/**
 * The habits of published code, old and new.
 * <p>
 * Uses {@link AudioSystem#write} and <code>byte[]</code> buffers &lt;here&gt;.
 * @author nobody
 */
@SuppressWarnings({"unchecked", "rawtypes"})
public final class Idioms implements Serializable {
    private static final long serialVersionUID = -6849794470754667710L;
    public static final String[] NOTES = {
        "C", "C#", // the first two
        // the rest
        "D", "D#",
    };
    private static final float COEFFS[][] = { { 1, .5f }, { -1f, 2e-3f } };
    private static Idioms instance;
    private transient AudioFormat format = null;
    private Map<String, List<Listener>> listeners = new HashMap<String, List<Listener>>();
    private Thread thread;
    private Object[] slots = new Object[2];
    private Voice[] voices = new Voice[3];
    protected Boolean flag = Boolean.FALSE;

    public interface Listener extends EventListener {
        void started(String name);
        void progress(float fraction, long frames);
    }

    static class Adapter implements Listener {
        public void started(String name) { }
        public void progress(float fraction, long frames) { }
    }

    static class Voice implements Comparable<Voice> {
        static int count;
        final int id = count++;
        double phase, step;
        Voice next;
        Voice(double step) { this.step = step; }
        public int compareTo(Voice o) { return step < o.step ? -1 : step > o.step ? 1 : 0; }
        @Override public boolean equals(Object o) {
            if (this == o) return true;
            if (o == null || getClass() != o.getClass()) return false;
            Voice voice = (Voice) o;
            return Double.compare(voice.step, step) == 0;
        }
        @Override public int hashCode() {
            long temp = Double.doubleToLongBits(step);
            return 31 + (int) (temp ^ (temp >>> 32));
        }
        @Override public String toString() { return "Voice{" + "id=" + id + ", step=" + step + '}'; }
    }

    static class ByStep implements Comparator<Voice> {
        public int compare(Voice a, Voice b) { return b.compareTo(a); }
    }

    static class Pool<T> {
        private final T[] items;
        private int size;
        Pool(int capacity) { items = (T[]) new Object[capacity]; }
        void push(T item) { items[size++] = item; }
        T pop() { T item = items[--size]; items[size] = null; return item; }
        <R> List<R> map(Function<? super T, ? extends R> f) {
            List<R> out = new ArrayList<>();
            for (int i = 0; i < size; i++) out.add(f.apply(items[i]));
            return out;
        }
    }

    static class Builder {
        private float rate = 44100;
        private String name;
        Builder rate(float rate) { this.rate = rate; return this; }
        Builder name(String name) { this.name = Objects.requireNonNull(name); return this; }
        String build() { return name + "@" + rate; }
    }

    enum State { IDLE, PLAYING, DONE;
        State next() { return values()[(ordinal() + 1) % values().length]; }
    }

    private Idioms() { }

    public static synchronized Idioms getInstance() {
        if (instance == null) instance = new Idioms();
        return instance;
    }

    /**
     * Opens a file.
     *
     * @param file the file
     * @return its stream, or <code>null</code>
     * @exception IOException never
     */
    private AudioInputStream open(File file) throws IOException {
        AudioInputStream stream = null;
        try {
            stream = AudioSystem.getAudioInputStream(file);
        } catch (UnsupportedAudioFileException e) {
            System.out.println("unsupported");
        } catch (FileNotFoundException e) {
            // fine
        }
        return stream;
    }

    static void closeQuietly(Closeable c) {
        if (c == null) return;
        try { c.close(); } catch (Exception ignored) { }
    }

    void audio() throws Exception {
        AudioInputStream in = null;
        OutputStream out = null;
        try {
            in = open(new File("in.au"));
            AudioFormat base = in.getFormat();
            format = new AudioFormat(Encoding.PCM_SIGNED, // encoding
                    base.getSampleRate(), // rate
                    16, base.getChannels(), base.getChannels() * 2, base.getSampleRate(), /* big-endian */ false);
            if (base.getEncoding() == Encoding.ULAW || base.getEncoding().equals(Encoding.ALAW)) in = AudioSystem.getAudioInputStream(format, in);
            out = new BufferedOutputStream(new FileOutputStream("out.raw"));
            byte[] data = new byte[(int) in.getFrameLength() * format.getFrameSize()];
            new DataInputStream(in).readFully(data);
            ShortBuffer shorts = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
            short[] samples = new short[shorts.remaining()];
            shorts.get(samples);
            out.write(data, 0, 100);
            out.write('x');
            long micros = (long) (1000000 * (samples.length / format.getFrameRate()));
            System.out.println(format + " " + micros + " " + TimeUnit.MICROSECONDS.toMillis(micros) + " " + samples[100] / 32768.0F);
            Map<String, Object> properties = new HashMap<>();
            properties.put("bitrate", 128000);
            AudioFormat tagged = new AudioFormat(Encoding.PCM_SIGNED, 8000, 16, 1, 2, 8000, false, properties);
            System.out.println(((Integer) tagged.getProperty("bitrate")).intValue() / 1000 + " " + tagged.properties().size() + " " + tagged.properties());
        } finally {
            closeQuietly(in);
            closeQuietly(out);
        }
        System.out.println(open(new File("none.wav")) == null);
        Path path = Paths.get("notes.txt");
        Files.write(path, Arrays.asList("a 1", "b 2.5"), StandardCharsets.UTF_8);
        try (BufferedReader reader = new BufferedReader(new FileReader(path.toFile())); PrintWriter writer = new PrintWriter("copy.txt", "UTF-8")) {
            String line;
            while ((line = reader.readLine()) != null) {
                String[] parts = line.trim().split("\\s+");
                writer.printf(Locale.US, "%s,%6.2f%n", parts[0], Double.valueOf(parts[1]));
                writer.println(Float.parseFloat(parts[1]));
            }
        }
        try (Scanner scanner = new Scanner(new File("notes.txt")); Stream<Path> files = Files.list(Paths.get("."))) {
            while (scanner.hasNext()) System.out.print(scanner.next() + scanner.nextDouble());
            System.out.println(files.map(Path::getFileName).map(Object::toString).filter(n -> n.endsWith(".txt")).sorted().collect(Collectors.toList()));
        }
        File[] waves = new File(".").listFiles(new FileFilter() {
            public boolean accept(File f) { return f.getName().toLowerCase().endsWith(".wav"); }
        });
        Arrays.sort(waves);
        URL url = waves[0].toURI().toURL();
        System.out.println(waves.length + " " + AudioSystem.getAudioFileFormat(url).getType() + " " + new DecimalFormat("#0.00").format(waves[0].length() / 1024.0));
    }

    void collections() {
        listeners.computeIfAbsent("a", k -> new ArrayList<>()).add(new Adapter() {
            @Override public void progress(float fraction, long frames) { System.out.println(fraction + " " + frames + " " + flag); }
        });
        for (Entry<String, List<Listener>> entry : listeners.entrySet())
            for (Iterator<Listener> it = entry.getValue().iterator(); it.hasNext();) {
                it.next().progress(1, 2);
                it.remove();
            }
        Vector raw = new Vector();
        raw.addElement("x");
        raw.add(new Voice(2));
        for (int i = 0; i < raw.size(); i++) {
            Object o = raw.elementAt(i);
            if (o instanceof String) System.out.println(((String) o).length());
            else System.out.println(((Voice) o).step);
        }
        for (int i = 0; i < 2; i++) voices[i] = new Voice(3 - i);
        for (Voice v : voices) System.out.print(v == null ? "-" : v.toString());
        System.out.println(voices[2] + " " + slots[0] + " " + voices[0].equals(voices[1]) + voices[0].hashCode());
        List<Voice> list = new LinkedList<>(Arrays.asList(voices[0], voices[1]));
        Collections.sort(list);
        Collections.sort(list, new ByStep());
        list.sort(new ByStep().reversed());
        PriorityQueue<Voice> queue = new PriorityQueue<>((a, b) -> Double.compare(a.step, b.step));
        queue.addAll(list);
        Voice head = null;
        while (!queue.isEmpty()) { Voice v = queue.poll(); v.next = head; head = v; }
        for (Voice v = head; v != null; v = v.next) System.out.print(v.id);
        Pool<Voice> pool = new Pool<>(2);
        pool.push(head);
        System.out.println(pool.map(v -> v.id + 1) + " " + pool.pop().id + " " + Collections.max(list));
        EnumMap<State, Integer> counts = new EnumMap<>(State.class);
        State state = State.IDLE;
        for (int i = 0; i < 4; i++, state = state.next()) counts.merge(state, 1, Integer::sum);
        switch (state) {
            case IDLE: case DONE: System.out.println("rest"); break;
            default: System.out.println(counts + " " + EnumSet.allOf(State.class) + state.compareTo(State.DONE));
        }
        Deque<double[]> history = new ArrayDeque<>();
        history.push(new double[] { 1, 2 });
        history.peek()[0] += 2;
        List<Short> small = new ArrayList<>();
        small.add((short) 4);
        List<Float> floats = new ArrayList<>();
        floats.add(0.1f);
        double total = 0;
        for (double f : floats) total += f;
        Integer boxed = 5;
        boxed++;
        Long big = 3L;
        Character letter = 'q';
        long[] stamps = { 1, 2 };
        boolean[] seen = new boolean[2];
        double[][] copy = history.stream().map(double[]::clone).toArray(double[][]::new);
        System.out.println(copy[0][0] + " " + small + floats + floats.get(0) + total + boxed + big / 2 + letter + Arrays.stream(stamps).sum() + seen[1] + COEFFS[1][1] + NOTES[1]);
        System.out.println(new Builder().rate(8000).name("n").build() + Character.toUpperCase(letter) + Character.isDigit(letter) + Integer.toString(255, 16) + "ab".compareTo("b") + (int) 'a' + "x".repeat(boxed / 2));
        System.out.println(IntStream.range(0, 4).boxed().collect(Collectors.toMap(i -> i, i -> i * 0.5)) + " " + list.stream().mapToDouble(v -> v.step).average().orElse(Double.NaN) + list.stream().map(v -> v.id).reduce(0, Integer::sum));
        char[] bar = new char[4];
        Arrays.fill(bar, '#');
        System.out.println(bar);
        System.out.println(new String(bar, 0, 2) + String.valueOf(bar) + new String(new byte[] { 65, 66 }, StandardCharsets.US_ASCII) + String.join("-", NOTES) + "a".equals(null));
    }

    void threads() throws Exception {
        final boolean[] done = { false };
        thread = new Thread(this::work, "w");
        thread.setUncaughtExceptionHandler((t, e) -> { System.out.println(t.getName() + e.getMessage()); done[0] = true; });
        thread.start();
        thread.join();
        thread = null;
        Timer timer = new Timer(true);
        CountDownLatch latch = new CountDownLatch(2);
        timer.scheduleAtFixedRate(new TimerTask() {
            @Override public void run() { latch.countDown(); if (latch.getCount() == 0) cancel(); }
        }, 0, 5);
        latch.await();
        ExecutorService pool = Executors.newSingleThreadExecutor(r -> { Thread t = new Thread(r, "pool"); t.setDaemon(true); return t; });
        List<Callable<Double>> jobs = new ArrayList<>();
        for (int i = 0; i < 2; i++) { final int n = i; jobs.add(new Callable<Double>() { public Double call() throws Exception { Thread.sleep(1); return n * 2.0; } }); }
        for (Future<Double> f : pool.invokeAll(jobs)) System.out.println(f.get() + " " + done[0]);
        BlockingQueue<byte[]> queue = new LinkedBlockingQueue<>();
        pool.execute(() -> queue.offer(new byte[3]));
        byte[] block = queue.poll(1, TimeUnit.SECONDS);
        System.out.println(block != null ? block.length : -1);
        long start = System.currentTimeMillis();
        while (System.currentTimeMillis() - start < 5) ;
    }

    private void work() { throw new IllegalStateException("boom"); }

    public static void main(String args[]) throws Throwable {
        getInstance().audio();
        getInstance().collections();
        getInstance().threads();
    }
}
