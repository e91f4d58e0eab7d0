// The playground's sounds, computed here so that it needs no files.
import {
  AudioFileFormat,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  BlobOutputStream,
  ByteArrayInputStream,
} from 'sampled';

const RATE = 44_100;
const STEP_FRAMES = 6000;
export const STEPS_PER_BAR = 16;

/** A sound as its length and its value at each time, both in seconds. */
export interface Voice {
  seconds: number;
  at(time: number): number;
}

type Note = [step: number, voice: Voice, level: number, pan?: number];

let seed = 1;
const noise = (): number => (seed = (Math.imul(seed, 1664525) + 1013904223) | 0) / 2 ** 31;
const sine = (cycles: number): number => Math.sin(2 * Math.PI * cycles);
const decay = (time: number, rate: number): number => Math.exp(-time * rate);
const voice = (seconds: number, at: Voice['at']): Voice => ({ seconds, at });

/** A drumhead, whose pitch falls to `hertz` as it slackens. */
const drum = (hertz: number, drop: number, damping: number): Voice =>
  voice(5 / damping, (t) => sine(hertz * t + drop * (1 - decay(t, 30))) * decay(t, damping));

function cymbal(damping: number): Voice {
  let previous = 0;
  return voice(5 / damping, (t) => 0.3 * (previous - (previous = noise())) * decay(t, damping));
}

const string = (hertz: number, damping: number): Voice =>
  voice(5 / damping, (t) => sine(hertz * t + 0.25 * sine(2 * hertz * t) * decay(t, 9)) * decay(t, damping));

const kick = drum(48, 4, 10);
const snare = voice(0.3, (t) => 0.55 * noise() * decay(t, 18) + 0.45 * sine(190 * t) * decay(t, 28));
const hat = cymbal(60);
const openHat = cymbal(9);
const clap = voice(0.3, (t) => 0.8 * noise() * (t < 0.03 ? decay(t % 0.01, 250) : decay(t - 0.03, 22)));
const bell = voice(0.4, (t) => 0.35 * (Math.tanh(3 * sine(540 * t)) + Math.tanh(3 * sine(810 * t))) * decay(t, 13));

export const PADS: [key: string, name: string, voice: Voice][] = [
  ['Q', 'Closed hat', hat],
  ['W', 'Open hat', openHat],
  ['E', 'Clap', clap],
  ['R', 'Cowbell', bell],
  ['A', 'Kick', kick],
  ['S', 'Snare', snare],
  ['D', 'Low tom', drum(95, 1.5, 9)],
  ['F', 'High tom', drum(150, 2, 11)],
];

function beat(bar: number): Note[] {
  const start = bar * STEPS_PER_BAR;
  return [
    ...[0, 7, 10].map((step): Note => [start + step, kick, 0.7]),
    ...[4, 12].map((step): Note => [start + step, snare, 0.6, -0.15]),
    ...[0, 2, 4, 6, 8, 10, 12].map((step): Note => [start + step, hat, 0.35, 0.5]),
    [start + 14, openHat, 0.3, 0.5],
  ];
}

/** Notes as 16-bit stereo. What rings past the end wraps round, so that a loop has no seam. */
function render(notes: Note[], frameCount: number): AudioInputStream {
  const mix = new Float32Array(2 * frameCount);
  for (const [step, { seconds, at }, level, pan = 0] of notes) {
    for (let frame = 0; frame < seconds * RATE; frame++) {
      const sample = level * at(frame / RATE);
      const index = 2 * ((step * STEP_FRAMES + frame) % frameCount);
      mix[index] += sample * Math.min(1, 1 - pan);
      mix[index + 1] += sample * Math.min(1, 1 + pan);
    }
  }
  const bytes = new Uint8Array(Int16Array.from(mix, (sample) => 32_767 * Math.tanh(sample)).buffer);
  const format = new AudioFormat(RATE, 16, 2, true, false);
  return new AudioInputStream(new ByteArrayInputStream(bytes), format, frameCount);
}

export function oneShot(sound: Voice): AudioInputStream {
  return render([[0, sound, 0.7]], Math.ceil(sound.seconds * RATE));
}

export function drumLoop(): AudioInputStream {
  return render(beat(0), STEPS_PER_BAR * STEP_FRAMES);
}

/** Four bars of drums, bass and arpeggio, as a WAV file. */
export function demoFile(): File {
  const notes = [0, -4, 3, -2].flatMap((root, bar) => {
    const pitch = (semitones: number): number => 220 * 2 ** ((root + semitones) / 12);
    const start = bar * STEPS_PER_BAR;
    const arpeggio = [0, 7, 12, bar === 0 ? 15 : 16, 12].map((semitones, i): Note => [
      start + 3 * i,
      string(pitch(semitones), 7),
      0.25,
      i % 2 ? 0.8 : -0.8,
    ]);
    return [...beat(bar), ...arpeggio, [start, string(pitch(-24), 4), 0.3] satisfies Note];
  });
  const output = new BlobOutputStream();
  AudioSystem.writeSync(render(notes, 4 * STEPS_PER_BAR * STEP_FRAMES), AudioFileFormat.Type.WAVE, output);
  return new File([output.toBlob()], 'four-bars.wav');
}
