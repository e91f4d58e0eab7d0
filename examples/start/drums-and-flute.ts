import {
  AudioFileFormat,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  ByteArrayInputStream,
  Clip,
  FloatControl,
  Line,
  OfflineMixer,
  sleep,
} from 'sampled';

const OUTPUT = new AudioFormat(48_000, 16, 2, true, false);
const BAR_SECONDS = 2;
const BARS = 2;
/** When a key is pressed, in seconds, and its note, in semitones above the flute's own. */
const KEY_PRESSES = [
  { seconds: 1, semitones: 0 },
  { seconds: 1.5, semitones: 3 },
  { seconds: 2, semitones: 7 },
  { seconds: 2.75, semitones: 5 },
  { seconds: 3.25, semitones: 0 },
];

/** One bar of kick, snare and hi-hat: 44.1 kHz, 16 bit, stereo. */
export function drums(): AudioInputStream {
  const rate = 44_100;
  const frameCount = BAR_SECONDS * rate;
  const view = new DataView(new ArrayBuffer(4 * frameCount));
  for (let frame = 0, seed = 1; frame < frameCount; frame++) {
    const time = frame / rate;
    const noise = (seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) | 0) / 2 ** 31;
    const [sinceKick, sinceSnare, sinceHat] = [time % 1, (time + 0.5) % 1, time % 0.25];
    const kickPhase = 2 * Math.PI * (50 * sinceKick + 3 * (1 - Math.exp(-30 * sinceKick)));
    const kick = 0.45 * Math.exp(-12 * sinceKick) * Math.sin(kickPhase);
    const snare = 0.2 * Math.exp(-20 * sinceSnare) * (noise + 0.6 * Math.sin(2 * Math.PI * 185 * sinceSnare));
    const hat = 0.08 * Math.exp(-90 * sinceHat) * noise;
    view.setInt16(4 * frame, 32_767 * (kick + snare + hat), true);
    view.setInt16(4 * frame + 2, 32_767 * (kick + snare + 0.4 * hat), true);
  }
  const format = new AudioFormat(rate, 16, 2, true, false);
  return new AudioInputStream(new ByteArrayInputStream(new Uint8Array(view.buffer)), format, frameCount);
}

/** Half a second of the note A: 22.05 kHz, 32-bit float, mono, big-endian. */
export function flute(): AudioInputStream {
  const rate = 22_050;
  const frameCount = rate / 2;
  const view = new DataView(new ArrayBuffer(4 * frameCount));
  for (let frame = 0; frame < frameCount; frame++) {
    const time = frame / rate;
    const phase = 2 * Math.PI * 440 * time + 0.5 * Math.sin(2 * Math.PI * 5 * time);
    const swell = Math.min(1, time / 0.03, (0.5 - time) / 0.12);
    view.setFloat32(
      4 * frame,
      0.5 * swell * (Math.sin(phase) + 0.3 * Math.sin(2 * phase) + 0.08 * Math.sin(3 * phase)),
    );
  }
  const format = new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, rate, 32, 1, 4, rate, true);
  return new AudioInputStream(new ByteArrayInputStream(new Uint8Array(view.buffer)), format, frameCount);
}

/** The program is the same on any mixer. Only the way that time passes differs. */
async function perform(getClip: () => Clip, letPass: (seconds: number) => Promise<void>): Promise<void> {
  const drumClip = getClip();
  const fluteClip = getClip();
  try {
    await drumClip.open(drums());
    await fluteClip.open(flute());
    fluteClip.getControl(FloatControl.Type.MASTER_GAIN).setValue(-6);
    fluteClip.getControl(FloatControl.Type.PAN).setValue(0.3);
    const speed = fluteClip.getControl(FloatControl.Type.SAMPLE_RATE);

    drumClip.loop(BARS - 1);
    let now = 0;
    for (const { seconds, semitones } of KEY_PRESSES) {
      await letPass(seconds - now);
      now = seconds;
      speed.setValue(fluteClip.getFormat().getSampleRate() * 2 ** (semitones / 12));
      fluteClip.setFramePosition(0);
      fluteClip.start();
    }
    await letPass(BARS * BAR_SECONDS - now);
    await drumClip.drain();
  } finally {
    drumClip.close();
    fluteClip.close();
  }
}

/** Renders the piece into a WAV file, with no sound device, and returns its length in seconds. */
export async function renderDrumsAndFlute(path: string): Promise<number> {
  const mixer = new OfflineMixer(OUTPUT);
  const output = mixer.getAudioInputStream();
  const frameCount = BARS * BAR_SECONDS * OUTPUT.getFrameRate();
  const bytes = new Int8Array(frameCount * OUTPUT.getFrameSize());
  let offset = 0;
  await perform(
    () => mixer.getLine(new Line.Info(Clip)),
    async (seconds) => {
      offset += await output.read(bytes, offset, seconds * OUTPUT.getFrameRate() * OUTPUT.getFrameSize());
    },
  );
  const piece = new AudioInputStream(new ByteArrayInputStream(bytes), OUTPUT, frameCount);
  await AudioSystem.write(piece, AudioFileFormat.Type.WAVE, path);
  return BARS * BAR_SECONDS;
}

/**
 * Plays the piece on the default mixer.
 * @throws IllegalArgumentException or LineUnavailableException where there is no sound device.
 */
export function playDrumsAndFlute(): Promise<void> {
  return perform(
    () => AudioSystem.getClip(),
    (seconds) => sleep(1000 * seconds),
  );
}
