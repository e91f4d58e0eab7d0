// The GSM full-rate speech decoder, in the 16-bit arithmetic of ETSI GSM 06.10, section 4.3.
import { saturate } from '../shared/saturate.js';

export const FRAME_SAMPLES = 160;
const SUBFRAME_SAMPLES = 40;
const PULSE_COUNT = 13;
const SHORTEST_LAG = 40;
const LONGEST_LAG = 120;
const DE_EMPHASIS = 28180;

// Tables 4.1 and 4.2, for the eight log area ratios.
const RATIO_BITS = [6, 6, 5, 5, 4, 4, 3, 3];
const RATIO_OFFSETS = [0, 0, 2048, -2560, 94, -1792, -341, -1144];
const RATIO_SCALES = [13107, 13107, 13107, 13107, 19223, 17476, 31454, 29708];
/** Table 4.3b. */
const PITCH_GAINS = [3277, 11469, 21299, 32767];

/** Table 3.2: where each stretch of a frame ends, and its blend of the last frame's ratio and this one's. */
const STRETCHES: readonly (readonly [end: number, blend: (last: number, next: number) => number])[] = [
  [13, (last, next) => (last >> 2) + (next >> 2) + (last >> 1)],
  [27, (last, next) => (last >> 1) + (next >> 1)],
  [40, (last, next) => (last >> 2) + (next >> 2) + (next >> 1)],
  [FRAME_SAMPLES, (_, next) => next],
];

/** The rounded product of two fractions of 15 bits. */
const times = (a: number, b: number): number => (Math.imul(a, b) + 16384) >> 15;

/** Section 4.2.9.2. */
function reflectionOf(ratio: number): number {
  const size = Math.abs(ratio);
  return Math.sign(ratio) * (size < 11059 ? size << 1 : size < 20070 ? size + 11059 : saturate((size >> 2) + 26112));
}

/** All that a frame leaves to the next. */
export interface SpeechState {
  /** The last 120 samples of the excitation, and then room for a frame's. */
  readonly excitation: Int16Array;
  readonly lattice: Int16Array;
  ratios: number[];
  lag: number;
  lastOutput: number;
}

export function initialState(): SpeechState {
  const excitation = new Int16Array(LONGEST_LAG + FRAME_SAMPLES);
  return { excitation, lattice: new Int16Array(9), ratios: RATIO_BITS.map(() => 0), lag: SHORTEST_LAG, lastOutput: 0 };
}

export function copyOfState(state: SpeechState): SpeechState {
  return { ...state, excitation: state.excitation.slice(), lattice: state.lattice.slice(), ratios: [...state.ratios] };
}

/** Gives the next field of a frame. */
export type FieldReader = (bitCount: number) => number;

/** Decodes a frame's 260 bits to 160 little-endian samples, from a byte of `output` on. */
export function decodeFrame(read: FieldReader, state: SpeechState, output: DataView, byteOffset: number): void {
  const ratios = RATIO_BITS.map((bitCount, i) => {
    const code = read(bitCount) - (1 << (bitCount - 1));
    return saturate(2 * times(RATIO_SCALES[i], saturate((code << 10) - 2 * RATIO_OFFSETS[i])));
  });
  state.excitation.copyWithin(0, FRAME_SAMPLES);
  for (let start = 0; start < FRAME_SAMPLES; start += SUBFRAME_SAMPLES) readSubframe(read, state, LONGEST_LAG + start);

  const { excitation, lattice } = state;
  let index = 0;
  for (const [end, blend] of STRETCHES) {
    const reflections = Int16Array.from(ratios, (ratio, i) => reflectionOf(blend(state.ratios[i], ratio)));
    for (; index < end; index++) {
      let sample = excitation[LONGEST_LAG + index];
      for (let i = 7; i >= 0; i--) {
        sample = saturate(sample - times(reflections[i], lattice[i]));
        lattice[i + 1] = saturate(lattice[i] + times(reflections[i], sample));
      }
      lattice[0] = sample;
      state.lastOutput = saturate(sample + times(state.lastOutput, DE_EMPHASIS));
      output.setInt16(byteOffset + 2 * index, saturate(2 * state.lastOutput) & ~7, true);
    }
  }
  state.ratios = ratios;
}

/** Sections 4.3.1 and 4.3.2: an echo of the excitation so far, with a pulse on every third sample. */
function readSubframe(read: FieldReader, state: SpeechState, start: number): void {
  const { excitation } = state;
  const lag = read(7);
  if (lag >= SHORTEST_LAG && lag <= LONGEST_LAG) state.lag = lag;
  const gain = PITCH_GAINS[read(2)];
  for (let i = start; i < start + SUBFRAME_SAMPLES; i++) excitation[i] = times(gain, excitation[i - state.lag]);

  const grid = start + read(2);
  const peak = read(6);
  let exponent = Math.max(0, (peak >> 3) - 1);
  let mantissa = peak - 8 * exponent;
  for (; mantissa < 8; exponent--) mantissa = 2 * mantissa + 1;
  const scale = 2048 * (mantissa + 1) - 1;
  const shift = 6 - exponent;
  for (let i = grid; i < grid + 3 * PULSE_COUNT; i += 3) {
    const pulse = saturate(times(scale, (2 * read(3) - 7) << 12) + ((1 << shift) >> 1)) >> shift;
    excitation[i] = saturate(excitation[i] + pulse);
  }
}
