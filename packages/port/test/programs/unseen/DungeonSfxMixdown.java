import java.io.*;
import java.util.*;
import javax.sound.sampled.*;

public class DungeonSfxMixdown {

	enum Sfx {
		STEP("mono.wav", 1500) {
			@Override float fade(float t) { return (1 - t) * (1 - t); }
		},
		DOOR("in.wav", 6000),
		GHOST("mono.wav", 9000) {
			@Override float fade(float t) { return t < .5f ? t * 2 : 2 - t * 2; }
		};

		final String path;
		final int length;

		Sfx(String path, int length) {
			this.path = path;
			this.length = length;
		}

		float fade(float t) { return 1 - t; }
	}

	static class Cue {
		Sfx sfx;
		int at;
		float pan, volume = 0.8f;

		Cue(Sfx sfx, int at, float pan) { this.sfx = sfx; this.at = at; this.pan = pan; }

		@Override public String toString() { return sfx + "@" + at + " pan " + pan; }
	}

	private static final HashMap<String, short[]> cache = new HashMap<>();

	static short[] load(String path) {
		try (AudioInputStream in = AudioSystem.getAudioInputStream(new File(path).toURI().toURL())) {
			int stride = in.getFormat().getFrameSize();
			byte[] raw = in.readAllBytes();
			short[] left = new short[raw.length / stride];
			for (int i = 0, p = 0; i < left.length; i++, p += stride)
				left[i] = (short) ((raw[p] & 255) + raw[p + 1] * 256);
			System.out.println("[assets] " + path + ": " + left.length + " samples");
			return left;
		} catch (Exception e) {
			throw new RuntimeException("missing asset " + path, e);
		}
	}

	public static void main(String[] args) throws IOException {
		Properties settings = new Properties();
		settings.load(new StringReader("# audio\nmaster=1.4\nsteps = 4\n"));
		float master = Float.parseFloat(settings.getProperty("master", "1"));
		Random rng = new Random(1337L);

		PriorityQueue<Cue> timeline = new PriorityQueue<>((a, b) -> a.at - b.at);
		for (int i = 0; i < Integer.parseInt(settings.getProperty("steps")); i++)
			timeline.add(new Cue(Sfx.STEP, i * 4000 + rng.nextInt(300), rng.nextFloat()));
		timeline.add(new Cue(Sfx.valueOf("DOOR"), 7000, 0.1f));
		timeline.add(new Cue(Sfx.GHOST, 11000, 0.9f) {{ volume = 0.55f; }});

		int[] bus = new int[2 * 22050];
		EnumMap<Sfx, Integer> played = new EnumMap<>(Sfx.class);
		while (!timeline.isEmpty()) {
			Cue c = timeline.poll();
			short[] data = cache.computeIfAbsent(c.sfx.path, DungeonSfxMixdown::load);
			for (int i = 0; i < c.sfx.length; i++) {
				float v = data[i] * c.sfx.fade(i / (float) c.sfx.length) * c.volume * master;
				bus[(c.at + i) * 2] += v * (1 - c.pan);
				bus[(c.at + i) * 2 + 1] += v * c.pan;
			}
			played.put(c.sfx, played.getOrDefault(c.sfx, 0) + 1);
			System.out.println("[mix] " + c);
		}

		byte[] out = new byte[bus.length * 2];
		int pos = 0;
		for (int v : bus) {
			v = Math.max(-32768, Math.min(32767, v));
			out[pos++] = (byte) v;
			out[pos++] = (byte) (v >> 8);
		}
		AudioFormat format = new AudioFormat(22050f, 16, 2, true, false);
		AudioSystem.write(new AudioInputStream(new ByteArrayInputStream(out), format, bus.length / 2),
				AudioFileFormat.Type.WAVE, new File("dungeon.wav"));
		System.out.println(played + " peak=" + Arrays.stream(bus).map(Math::abs).max().getAsInt());
	}
}
