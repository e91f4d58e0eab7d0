import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.*;
import javax.sound.sampled.*;

/** Feeds microphone audio to a speech engine in 20 ms packets, through a bounded ring. */
public class RingBufferRecorder {
    static final class ByteRing implements AutoCloseable {
        private final Lock lock = new ReentrantLock();
        private final Condition notFull = lock.newCondition(), notEmpty = lock.newCondition();
        private final byte[] data;
        private long head, tail;
        private boolean closed;

        ByteRing(int minimum) {
            data = new byte[Integer.highestOneBit(minimum - 1) << 1];
        }

        void put(byte[] source, int length) throws InterruptedException {
            lock.lock();
            try {
                for (int i = 0; i < length; i++) {
                    while (head - tail == data.length) notFull.await();
                    data[(int) (head++ & data.length - 1)] = source[i];
                    notEmpty.signal();
                }
            } finally {
                lock.unlock();
            }
        }

        /** Fills {@code target}, unless the ring is closed first. */
        int take(byte[] target) throws InterruptedException {
            lock.lockInterruptibly();
            try {
                int count = 0;
                filling:
                while (count < target.length) {
                    while (head == tail) {
                        if (closed) break filling;
                        notEmpty.await();
                    }
                    target[count++] = data[(int) (tail++ % data.length)];
                    notFull.signal();
                }
                return count;
            } finally {
                lock.unlock();
            }
        }

        @Override
        public void close() {
            lock.lock();
            try {
                closed = true;
                notEmpty.signalAll();
            } finally {
                lock.unlock();
            }
        }
    }

    public static void main(String[] args) throws Exception {
        var format = new AudioFormat(16_000, 16, 1, true, false);
        var ring = new ByteRing(1500);
        var captured = new AtomicLong();
        ExecutorService pool = Executors.newFixedThreadPool(2);

        Future<?> producer = pool.submit(() -> {
            try (ring; TargetDataLine microphone = AudioSystem.getTargetDataLine(format)) {
                microphone.open(format);
                microphone.start();
                var block = new byte[900];
                while (captured.get() < 9000) {
                    int count = microphone.read(block, 0, block.length);
                    ring.put(block, count);
                    captured.addAndGet(count);
                }
            }
            return null;
        });
        Callable<int[]> packetizer = () -> {
            var packet = new byte[format.getFrameSize() * (int) format.getSampleRate() / 50];
            int whole = 0, count;
            while ((count = ring.take(packet)) == packet.length) ++whole;
            return new int[] {whole, count};
        };
        int[] result = pool.submit(packetizer).get(30, TimeUnit.SECONDS);
        producer.get();
        pool.shutdown();
        System.out.format("ring of %,d bytes; %s captured%n", ring.data.length, captured);
        System.out.println(result[0] + " packets and " + result[1] + " bytes over");
        System.out.println("terminated: " + pool.awaitTermination(5, TimeUnit.SECONDS));
    }
}
