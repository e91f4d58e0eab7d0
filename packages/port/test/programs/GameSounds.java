import java.util.EnumMap;
import java.util.Map;
import javax.sound.sampled.*;

// sound effects for a little arcade game. each one is generated once and kept in a Clip
public class GameSounds {
    static final AudioFormat FORMAT = new AudioFormat(22050f, 16, 1, true, false);

    enum Volume { MUTE, LOW, MEDIUM, HIGH }

    enum Effect {
        JUMP(80) {
            @Override double pitch(double t) { return 300 + 600 * t; }
        },
        COIN(60) {
            @Override double pitch(double t) { return t < .3 ? 988 : 1319; }
        },
        HIT(50) {
            @Override double pitch(double t) { return 200 / (1 + 3 * t); }
        };

        static Volume volume = Volume.LOW;
        private final int millis;
        private Clip clip;

        Effect(int millis) { this.millis = millis; }

        abstract double pitch(double t);

        void load() throws LineUnavailableException {
            int n = (int) (FORMAT.getSampleRate() * millis / 1000);
            byte[] pcm = new byte[n << 1];
            double phase = 0;
            for (int i = 0, p = 0; i < n; i++) {
                phase += pitch((double) i / n) / FORMAT.getSampleRate();
                int v = (phase % 1 < 0.5 ? 6000 : -6000) * (n - i) / n;
                pcm[p++] = (byte) v;
                pcm[p++] = (byte) (v >> 8);
            }
            clip = AudioSystem.getClip();
            clip.open(FORMAT, pcm, 0, pcm.length);
            System.out.println(ordinal() + " " + this + " " + clip.getFrameLength() + " frames, " + java.util.Arrays.hashCode(pcm));
        }

        boolean play() {
            if (volume == Volume.MUTE) return false;
            if (clip.isRunning()) clip.stop();
            ((FloatControl) clip.getControl(FloatControl.Type.MASTER_GAIN)).setValue(-6f * (Volume.HIGH.ordinal() - volume.ordinal()));
            clip.setFramePosition(0); // rewind
            clip.start();
            return true;
        }
    }

    public static void main(String[] args) throws Exception {
        for (Effect e : Effect.values()) e.load();
        Map<Effect, Integer> played = new EnumMap<>(Effect.class);
        int score = 0;
        for (char key : "jc+ch-m.c+j".toCharArray()) {
            Effect effect = null;
            switch (key) {
                case 'j': effect = Effect.JUMP; break;
                case 'c': score += 10; effect = Effect.valueOf("coin".toUpperCase()); break;
                case 'h': score >>= 1; effect = Effect.HIT; break;
                case '+':
                case '-':
                    int level = Effect.volume.ordinal() + (key == '+' ? 1 : -1);
                    Effect.volume = Volume.values()[Math.max(0, Math.min(3, level))];
                    continue;
                case 'm': Effect.volume = Volume.MUTE; // and on
                default: System.out.println("key " + key + " (" + (int) key + ") at volume " + Effect.volume.name().toLowerCase());
            }
            if (effect != null && effect.play()) played.merge(effect, 1, Integer::sum);
            Thread.sleep(1000 / 60);
        }
        System.out.println(played + " score=" + score);
        Thread.sleep(300); // let the last sound ring out
        System.exit(0);
    }
}
