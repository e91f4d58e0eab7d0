import java.util.*;
import javax.sound.sampled.*;
import javax.sound.sampled.spi.MixerProvider;

/** A mixer with one microphone, which hears a sawtooth. */
public class ToneMixerProvider extends MixerProvider {
    private static final Mixer.Info INFO = new Mixer.Info("Tone", "none", "A sawtooth", "1") { };

    @Override public Mixer.Info[] getMixerInfo() { return new Mixer.Info[] { INFO }; }

    @Override public Mixer getMixer(Mixer.Info info) {
        if (info != INFO) throw new IllegalArgumentException("not mine");
        return new ToneMixer();
    }

    static abstract class BaseLine implements Line {
        final List<LineListener> listeners = new ArrayList<>();
        boolean isOpen;

        public void open() { isOpen = true; }
        public void close() { isOpen = false; }
        public boolean isOpen() { return isOpen; }
        public Control[] getControls() { return new Control[0]; }
        public boolean isControlSupported(Control.Type type) { return false; }
        public Control getControl(Control.Type type) { throw new IllegalArgumentException("no " + type); }
        public void addLineListener(LineListener listener) { listeners.add(listener); }
        public void removeLineListener(LineListener listener) { listeners.remove(listener); }
    }

    static class ToneMixer extends BaseLine implements Mixer {
        public Line.Info getLineInfo() { return new Line.Info(Mixer.class); }
        public Mixer.Info getMixerInfo() { return INFO; }
        public Line.Info[] getSourceLineInfo() { return new Line.Info[0]; }
        public Line.Info[] getTargetLineInfo() { return new Line.Info[] { new Line.Info(TargetDataLine.class) }; }
        public Line.Info[] getSourceLineInfo(Line.Info info) { return getSourceLineInfo(); }
        public Line.Info[] getTargetLineInfo(Line.Info info) { return isLineSupported(info) ? getTargetLineInfo() : new Line.Info[0]; }
        public boolean isLineSupported(Line.Info info) { return info.getLineClass() == TargetDataLine.class; }
        public Line getLine(Line.Info info) { return new Microphone(); }
        public int getMaxLines(Line.Info info) { return 1; }
        public Line[] getSourceLines() { return new Line[0]; }
        public Line[] getTargetLines() { return new Line[0]; }
        public void synchronize(Line[] lines, boolean maintain) { }
        public void unsynchronize(Line[] lines) { }
        public boolean isSynchronizationSupported(Line[] lines, boolean maintain) { return false; }
    }

    static class Microphone extends BaseLine implements TargetDataLine {
        private AudioFormat format;
        private int position;

        public Line.Info getLineInfo() { return new DataLine.Info(TargetDataLine.class, format); }
        public void open(AudioFormat format) { open(format, 64); }
        public void open(AudioFormat format, int size) { this.format = format; open(); }

        public int read(byte[] b, int off, int len) {
            for (int i = 0; i < len; i++) b[off + i] = (byte) (position++ * 5);
            return len;
        }

        public void start() { for (LineListener l : listeners) l.update(new LineEvent(this, LineEvent.Type.START, position)); }
        public void stop() { }
        public void drain() { }
        public void flush() { }
        public boolean isRunning() { return isOpen; }
        public boolean isActive() { return isOpen; }
        public AudioFormat getFormat() { return format; }
        public int getBufferSize() { return 64; }
        public int available() { return 64; }
        public int getFramePosition() { return position; }
        public long getLongFramePosition() { return position; }
        public long getMicrosecondPosition() { return position * 125L; }
        public float getLevel() { return AudioSystem.NOT_SPECIFIED; }
    }
}
