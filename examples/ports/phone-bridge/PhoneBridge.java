import java.io.*;
import javax.sound.sampled.*;

/** Sends the microphone down a telephone line, in packets of 20 ms, and plays what arrives. Argument: PACKETS. */
public class PhoneBridge {
    static final AudioFormat WIDE = new AudioFormat(48000, 16, 1, true, false);
    static final AudioFormat NARROW = new AudioFormat(8000, 16, 1, true, false);
    static final AudioFormat ULAW = new AudioFormat(AudioFormat.Encoding.ULAW, 8000, 8, 1, 1, 8000, false);

    static void capture(OutputStream pipe, int chunks) {
        try (pipe; TargetDataLine mic = AudioSystem.getTargetDataLine(WIDE)) {
            mic.open(WIDE);
            mic.start();
            byte[] chunk = new byte[1920];
            for (int i = 0; i < chunks; i++) {
                mic.read(chunk, 0, chunk.length);
                pipe.write(chunk);
                pipe.flush();
            }
        } catch (Exception e) {
            e.printStackTrace();
        }
    }

    static void send(InputStream pipe, OutputStream wire) {
        try (wire) {
            AudioInputStream wide = new AudioInputStream(pipe, WIDE, AudioSystem.NOT_SPECIFIED);
            AudioInputStream ulaw = AudioSystem.getAudioInputStream(ULAW, AudioSystem.getAudioInputStream(NARROW, wide));
            byte[] packet = new byte[160];
            int packets = 0;
            while (ulaw.readNBytes(packet, 0, packet.length) == packet.length) {
                wire.write(packet);
                wire.flush();
                packets++;
            }
            System.out.println("Sent " + packets + " packets");
        } catch (Exception e) {
            e.printStackTrace();
        }
    }

    static void receive(InputStream wire) throws IOException, LineUnavailableException {
        AudioInputStream ulaw = new AudioInputStream(wire, ULAW, AudioSystem.NOT_SPECIFIED);
        AudioInputStream wide = AudioSystem.getAudioInputStream(WIDE, AudioSystem.getAudioInputStream(NARROW, ulaw));
        try (SourceDataLine speaker = AudioSystem.getSourceDataLine(WIDE)) {
            speaker.open(WIDE);
            speaker.start();
            byte[] chunk = new byte[1920];
            int n;
            while ((n = wide.read(chunk)) > 0) speaker.write(chunk, 0, n);
            speaker.drain();
        }
    }

    public static void main(String[] args) throws Exception {
        PipedOutputStream micOut = new PipedOutputStream();
        PipedInputStream micIn = new PipedInputStream(micOut, 19200);
        PipedOutputStream wireOut = new PipedOutputStream();
        PipedInputStream wireIn = new PipedInputStream(wireOut);
        new Thread(() -> capture(micOut, Integer.parseInt(args[0]))).start();
        new Thread(() -> send(micIn, wireOut)).start();
        receive(wireIn);
    }
}
