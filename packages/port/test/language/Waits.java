import java.io.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;
import java.util.function.*;
import javax.sound.sampled.*;

/** Every way in which a wait reaches its callers: overrides, lambdas, constructors, locks and streams. */
public class Waits {
    interface Source { int next() throws Exception; }

    static abstract class Stage {
        abstract int apply(int value) throws Exception;
        int twice(int value) throws Exception { return apply(apply(value)); }
    }

    static class Slow extends Stage {
        int apply(int value) throws Exception { Thread.sleep(1); return value + 1; }
    }

    static class Quick extends Stage {
        int apply(int value) { return value * 2; }
    }

    static byte[] load(String name) throws Exception {
        try (AudioInputStream in = AudioSystem.getAudioInputStream(new File(name))) {
            return in.readAllBytes();
        }
    }

    static class Sample {
        static final int SIZE;
        final byte[] data;

        static {
            try { SIZE = load("in.au").length; } catch (Exception e) { throw new RuntimeException(e); }
        }

        Sample(String name) throws Exception { data = load(name); }
    }

    static class Mailbox {
        private Integer letter;

        synchronized void put(int value) throws InterruptedException {
            while (letter != null) wait();
            letter = value;
            notifyAll();
        }

        synchronized int take() throws InterruptedException {
            while (letter == null) wait();
            int value = letter;
            letter = null;
            notifyAll();
            return value;
        }
    }

    static class Counting extends FilterOutputStream {
        long count;
        Counting(OutputStream out) { super(out); }
        @Override public void write(int b) throws IOException { count++; out.write(b ^ 1); }
        @Override public void close() throws IOException { write('!'); super.close(); }
    }

    static class Decimator extends FilterInputStream {
        private final DataInputStream data;
        Decimator(InputStream in) { super(in); data = new DataInputStream(in); }

        private int sample() throws IOException {
            if (data.available() < 2) return -1;
            return data.readShort() >> 8 & 0xff;
        }

        @Override public int read() throws IOException { return sample(); }

        @Override public int read(byte[] b, int off, int len) throws IOException {
            int n = 0;
            for (int value; n < len && (value = read()) >= 0; n++) b[off + n] = (byte) value;
            return n == 0 ? -1 : n;
        }
    }

    static class Worker implements Runnable {
        volatile boolean running = true;
        volatile boolean started;
        long turns;

        public void run() {
            started = true;
            while (running) turns++;
        }
    }

    private static final Object LOCK = new Object();
    private static int shared;

    static void bump() throws InterruptedException {
        for (int i = 0; i < 5; i++) {
            synchronized (LOCK) {
                int seen = shared;
                if (i == 3) continue;
                Thread.sleep(1);
                shared = seen + 1;
            }
        }
    }

    static int sum(Source source) throws Exception { return source.next() + source.next(); }
    static void repeat(int times, Runnable action) { for (int i = 0; i < times; i++) action.run(); }

    static void pause() {
        try { Thread.sleep(1); } catch (InterruptedException e) { Thread.currentThread().interrupt(); }
    }

    public static void main(String[] args) throws Exception {
        for (Stage stage : new Stage[] { new Slow(), new Quick() }) System.out.println(stage.twice(5));
        System.out.println(Sample.SIZE + " " + new Sample("mono.wav").data.length + " " + load("in.wav").length);
        InputStream file = new FileInputStream("in.au");
        System.out.println(sum(() -> 1) + " " + sum(file::read));
        file.close();
        AtomicInteger runs = new AtomicInteger();
        repeat(2, () -> { pause(); runs.incrementAndGet(); });
        repeat(2, runs::incrementAndGet);
        System.out.println(runs + " " + List.of("in.au", "mono.wav").stream().mapToInt(name -> {
            try { return load(name).length; } catch (Exception e) { return -1; }
        }).sum());

        Mailbox box = new Mailbox();
        List<Thread> threads = new ArrayList<>();
        for (int t = 0; t < 3; t++) {
            final int id = t;
            threads.add(new Thread() {
                @Override public void run() {
                    try { bump(); box.put(id + 1); } catch (InterruptedException ignored) { }
                }
            });
        }
        threads.forEach(Thread::start);
        System.out.println(box.take() + box.take() + box.take());
        threads.forEach(thread -> {
            if (!thread.isAlive()) return;
            try { thread.join(); } catch (InterruptedException e) { throw new IllegalStateException(e); }
        });
        System.out.println(shared);

        Worker worker = new Worker();
        Runnable task = worker;
        Thread spinner = new Thread(task);
        spinner.start();
        while (!worker.started) { }
        worker.running = false;
        spinner.join();

        ExecutorService pool = Executors.newFixedThreadPool(2);
        List<Future<Integer>> sizes = new ArrayList<>();
        for (String name : List.of("in.au", "mono.wav")) sizes.add(pool.submit(() -> load(name).length));
        Callable<String> job = () -> { pause(); return "job"; };
        for (Future<Integer> size : sizes) System.out.println(size.get());
        System.out.println(pool.submit(job).get() + job.call() + CompletableFuture.supplyAsync(() -> { pause(); return 2; }, pool).thenApply(x -> x * 21).join());
        pool.shutdown();
        Lock lock = new ReentrantLock();
        lock.lock();
        try { System.out.println(pool.awaitTermination(5, TimeUnit.SECONDS)); } finally { lock.unlock(); }

        Counting counting = new Counting(new FileOutputStream("decimated.raw"));
        try (counting; Decimator in = new Decimator(new ByteArrayInputStream(load("mono.wav")))) {
            counting.write(in.read());
            in.transferTo(counting);
        }
        System.out.println(counting.count);
    }
}
