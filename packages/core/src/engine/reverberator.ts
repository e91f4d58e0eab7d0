import type { Room } from './protocol.js';

/** The delay lines of the late sound. Their number is a power of two, for the Hadamard transform that mixes them. */
const LINE_COUNT = 16;
/** A tail rings at single pitches unless its lines add up to about a sixth of its decay time. Ours have twice that. */
const DELAY_PER_DECAY = 0.35;
const LEAST_TOTAL_DELAY_SECONDS = 0.48;
/** The longest line over the shortest. */
const LINE_SPREAD = 3.4;
/** All-pass filters, which turn each echo into many before it enters the lines. */
const DIFFUSER_SECONDS = [0.0013, 0.0029, 0.0047, 0.0073];
const DIFFUSION = 0.6;
/** Air and walls take the high pitches first: the late sound lacks them, and at 24 kHz the decay is this much shorter. */
const BRIGHTNESS_HZ = 9000;
const TOP_DECAY_RATIO = 0.75;
/** When each early echo comes, as a part of the time until the late sound. Even ones are left, and odd ones right. */
const EARLY_TIMES = [0, 0.07, 0.19, 0.26, 0.37, 0.48, 0.55, 0.67, 0.76, 0.83, 0.91, 0.97];
/** Each side hears the lines with signs of its own, so that left and right have nothing in common. */
const INPUT_SIGNS = 0b1011_0010_0111_0001;
const LEFT_SIGNS = 0b0110_1001_1100_0101;
const RIGHT_SIGNS = 0b0101_1010_1111_0110;
/** Less than half a step of 16 bits. */
const INAUDIBLE = 1e-5;

const signsOf = (bits: number, size: number): Float64Array =>
  Float64Array.from({ length: LINE_COUNT }, (_, line) => ((bits >> line) & 1 ? -size : size));

function isPrime(number: number): boolean {
  for (let divisor = 2; divisor * divisor <= number; divisor++) if (number % divisor === 0) return false;
  return number > 1;
}

/** Prime lengths, so that no two lines' echoes keep falling together. */
function lineLengths({ decayTime }: Room, sampleRate: number): number[] {
  const ratios = Array.from({ length: LINE_COUNT }, (_, line) => LINE_SPREAD ** (line / (LINE_COUNT - 1)));
  const totalFrames = Math.max(LEAST_TOTAL_DELAY_SECONDS, DELAY_PER_DECAY * decayTime) * sampleRate;
  const unit = totalFrames / ratios.reduce((sum, ratio) => sum + ratio);
  let length = 0;
  return ratios.map((ratio) => {
    length = Math.max(length + 1, Math.round(unit * ratio));
    while (!isPrime(length)) length++;
    return length;
  });
}

/** All that follows from a room and a sample rate. */
class Design {
  /** Where each ring starts in the memory, and where the last one ends: the lines, the diffusers, then the input. */
  readonly starts: Int32Array;
  readonly earlyDelays: Int32Array;
  readonly earlyGains: Float64Array;
  readonly lateDelay: number;
  readonly brightness: number;
  /** Each line's loss is a low-pass filter: this much of what leaves the line, and this much of its last result. */
  readonly lineGains: Float64Array;
  readonly linePoles: Float64Array;
  readonly inputGains = signsOf(INPUT_SIGNS, 1 / Math.sqrt(LINE_COUNT));
  readonly leftGains: Float64Array;
  readonly rightGains: Float64Array;
  /** The longest that a sound can stay inside without being heard. */
  readonly memoryFrames: number;

  constructor(room: Room, sampleRate: number) {
    const toFrames = (seconds: number): number => Math.round(seconds * sampleRate);
    const lengths = lineLengths(room, sampleRate);
    const lateFrame = toFrames(room.earlyDelay + room.lateDelay);
    // The late sound is first heard when it leaves the shortest line.
    this.lateDelay = Math.max(0, lateFrame - lengths[0]);
    this.earlyDelays = Int32Array.from(EARLY_TIMES, (part) => toFrames(room.earlyDelay + part * room.lateDelay));
    const weights = EARLY_TIMES.map((part, echo) => (echo & 2 ? -1 : 1) * (1 - part / 2));
    const sideSizes = [0, 1].map((side) => Math.hypot(...weights.filter((_, echo) => echo % 2 === side)));
    this.earlyGains = Float64Array.from(weights, (weight, echo) => (weight * room.earlyGain) / sideSizes[echo % 2]);

    const ringLengths = [...lengths, ...DIFFUSER_SECONDS.map((seconds) => toFrames(seconds) | 1), lateFrame + 1];
    this.starts = new Int32Array(ringLengths.length + 1);
    ringLengths.forEach((length, ring) => (this.starts[ring + 1] = this.starts[ring] + length));
    this.memoryFrames = lateFrame + 2 * lengths[LINE_COUNT - 1];

    this.brightness = 1 - Math.exp((-2 * Math.PI * BRIGHTNESS_HZ) / sampleRate);
    // The decay time is that of a fall of 60 dB.
    const gains = lengths.map((length) => 10 ** ((-3 * length) / (room.decayTime * sampleRate)));
    // Such a filter's loss grows with the square of the pitch, and is set at the highest pitch that the rate has.
    const topShare = (Math.min(sampleRate, 96_000) / 48_000) ** 2;
    const topLosses = gains.map((gain) => gain ** ((1 / TOP_DECAY_RATIO - 1) * topShare));
    this.linePoles = Float64Array.from(topLosses, (loss) => (1 - loss) / (1 + loss));
    this.lineGains = Float64Array.from(gains, (gain, line) => gain * (1 - this.linePoles[line]));
    // Each trip through the lines keeps this part of the energy, and the output is the sum over all trips.
    const kept = gains.reduce((sum, gain) => sum + gain * gain, 0) / LINE_COUNT;
    const size = room.lateGain * Math.sqrt((1 - kept) / kept);
    this.leftGains = signsOf(LEFT_SIGNS, size);
    this.rightGains = signsOf(RIGHT_SIGNS, size);
  }
}

const INPUT_RING = LINE_COUNT + DIFFUSER_SECONDS.length;

/** One room's echoes of a mono input, in stereo: a few early ones, then a feedback delay network. */
export class Reverberator {
  readonly #design: Design;
  readonly #memory: Float32Array;
  /** Where each ring is read and written next. */
  readonly #cursors: Int32Array;
  /** The last results of the lines' filters, and then of the input's. */
  readonly #filtered = new Float64Array(LINE_COUNT + 1);
  readonly #mixed = new Float64Array(LINE_COUNT);
  /** It falls silent when this many more frames have passed with nothing audible going in or out. */
  #framesToSilence = 0;

  constructor(from: Reverberator | { room: Room; sampleRate: number }) {
    const isCopy = from instanceof Reverberator;
    const design = (this.#design = isCopy ? from.#design : new Design(from.room, from.sampleRate));
    this.#memory = isCopy ? from.#memory.slice() : new Float32Array(design.starts[INPUT_RING + 1]);
    this.#cursors = (isCopy ? from.#cursors : design.starts).slice();
    if (!isCopy) return;
    this.#filtered.set(from.#filtered);
    this.#framesToSilence = from.#framesToSilence;
  }

  isSounding(): boolean {
    return this.#framesToSilence > 0;
  }

  /** Adds the echoes to `stereo`. With no input it plays its tail. */
  add(input: Float64Array | null, stereo: Float64Array, frameCount: number): void {
    const { starts, earlyDelays, earlyGains, lateDelay, brightness, memoryFrames } = this.#design;
    const { lineGains, linePoles, inputGains, leftGains, rightGains } = this.#design;
    const memory = this.#memory;
    const cursors = this.#cursors;
    const filtered = this.#filtered;
    const mixed = this.#mixed;
    for (let frame = 0; frame < frameCount; frame++) {
      const dry = input ? input[frame] : 0;
      if (Math.abs(dry) >= INAUDIBLE) this.#framesToSilence = memoryFrames;
      if (this.#framesToSilence === 0) continue;

      memory[cursors[INPUT_RING]] = dry;
      let left = 0;
      let right = 0;
      for (let echo = 0; echo < earlyDelays.length; echo += 2) {
        left += memory[this.#inputAgo(earlyDelays[echo])] * earlyGains[echo];
        right += memory[this.#inputAgo(earlyDelays[echo + 1])] * earlyGains[echo + 1];
      }

      filtered[LINE_COUNT] += (memory[this.#inputAgo(lateDelay)] - filtered[LINE_COUNT]) * brightness;
      let late = filtered[LINE_COUNT];
      for (let ring = LINE_COUNT; ring < INPUT_RING; ring++) {
        const delayed = memory[cursors[ring]];
        const stored = late + DIFFUSION * delayed;
        memory[cursors[ring]] = stored;
        late = delayed - DIFFUSION * stored;
      }

      for (let line = 0; line < LINE_COUNT; line++) {
        const sample = memory[cursors[line]] * lineGains[line] + filtered[line] * linePoles[line];
        mixed[line] = filtered[line] = sample;
        left += sample * leftGains[line];
        right += sample * rightGains[line];
      }
      hadamard(mixed);
      for (let line = 0; line < LINE_COUNT; line++) {
        memory[cursors[line]] = mixed[line] / Math.sqrt(LINE_COUNT) + late * inputGains[line];
      }
      for (let ring = 0; ring <= INPUT_RING; ring++)
        if (++cursors[ring] === starts[ring + 1]) cursors[ring] = starts[ring];

      stereo[2 * frame] += left;
      stereo[2 * frame + 1] += right;
      if (Math.abs(left) + Math.abs(right) >= INAUDIBLE) this.#framesToSilence = memoryFrames;
      else if (--this.#framesToSilence === 0) this.#clear();
    }
  }

  /** The place in the memory of the input of so many frames ago. */
  #inputAgo(frameCount: number): number {
    const { starts } = this.#design;
    const index = this.#cursors[INPUT_RING] - frameCount;
    return index < starts[INPUT_RING] ? index + starts[INPUT_RING + 1] - starts[INPUT_RING] : index;
  }

  #clear(): void {
    this.#memory.fill(0);
    this.#filtered.fill(0);
  }
}

/** Gives each value a part of every other. It multiplies their energy by their number. */
function hadamard(values: Float64Array): void {
  for (let half = 1; half < LINE_COUNT; half *= 2) {
    for (let start = 0; start < LINE_COUNT; start += 2 * half) {
      for (let i = start; i < start + half; i++) {
        const other = values[i + half];
        values[i + half] = values[i] - other;
        values[i] += other;
      }
    }
  }
}
