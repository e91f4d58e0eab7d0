import javax.sound.sampled.*;
import java.io.*;

/**
 * Records a short memo from the microphone into memory, wraps it as a WAV file and reads that back.
 * What the microphone heard is never printed.
 */
public class MemoRecorder {
    // record duration, in milliseconds
    static final long RECORD_TIME = 250;

    AudioFileFormat.Type fileType = AudioFileFormat.Type.WAVE;
    ByteArrayOutputStream recorded = new ByteArrayOutputStream();
    TargetDataLine line;
    volatile boolean finished = false;

    AudioFormat getAudioFormat() {
        float sampleRate = 16000;
        int sampleSizeInBits = 16;
        int channels = 1;
        boolean signed = true;
        boolean bigEndian = false;
        return new AudioFormat(sampleRate, sampleSizeInBits, channels, signed, bigEndian);
    }

    class CaptureThread extends Thread {
        byte tempBuffer[] = new byte[1000];

        public void run() {
            AudioFormat format = line.getFormat();
            long remaining = (long) (RECORD_TIME / 1000.0 * format.getFrameRate()) * format.getFrameSize();
            do {
                int cnt = line.read(tempBuffer, 0, (int) Math.min(tempBuffer.length, remaining));
                if (cnt > 0) {
                    recorded.write(tempBuffer, 0, cnt);
                    remaining -= cnt;
                }
            } while (remaining > 0);
            finished = true;
        }
    }

    void start() throws LineUnavailableException {
        AudioFormat format = getAudioFormat();
        DataLine.Info info = new DataLine.Info(TargetDataLine.class, format);
        if (!AudioSystem.isLineSupported(info)) {
            System.out.println("Line not supported");
            System.exit(0);
        }
        line = (TargetDataLine) AudioSystem.getLine(info);
        line.open(format);
        line.start();
        System.out.println("Start capturing " + format + "...");
        new CaptureThread().start();
    }

    byte[] finish() throws IOException {
        line.stop();
        line.close();
        byte[] audio = recorded.toByteArray();
        AudioFormat format = getAudioFormat();
        AudioInputStream ais = new AudioInputStream(new ByteArrayInputStream(audio), format, audio.length / format.getFrameSize());
        ByteArrayOutputStream wav = new ByteArrayOutputStream();
        System.out.println("Wrote " + AudioSystem.write(ais, fileType, wav) + " bytes of ." + fileType.getExtension());
        return wav.toByteArray();
    }

    public static void main(String[] args) throws Exception {
        final MemoRecorder recorder = new MemoRecorder();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("Line open at exit: " + recorder.line.isOpen())));
        recorder.start();
        while (!recorder.finished) {
            try {
                Thread.sleep(10);
            } catch (InterruptedException ignored) {
            }
        }
        byte[] wav = recorder.finish();
        System.out.println(new String(wav, 0, 4, "US-ASCII") + "/" + new String(wav, 8, 4, "US-ASCII"));
        AudioInputStream back = AudioSystem.getAudioInputStream(new ByteArrayInputStream(wav));
        System.out.println("Duration: " + back.getFrameLength() / back.getFormat().getFrameRate() + " s");
    }
}
