import { BLOCK_BYTES, INPUT_AT, MAX_FFT_SIZE, POINT_BYTES, POINTS_AT } from '../kernels/memory-map.js';
import type { Reals, Workspace } from '../kernels/workspace.js';
import { Fft, isFftSize, otherPoints } from './fft.js';
import type { InputWindow } from './input-window.js';
import type { LowPass } from './low-pass.js';
import type { RateRatio } from './rate-ratio.js';
import type { Resampler } from './resampler.js';

/** A longer segment wastes less on its margins, but takes more passes and more of the cache. */
const WANTED_MARGINS_IN_SEGMENT = 10;

/** Lengths in periods of the ratio, at whose starts input and output frames coincide. */
export interface Segmenting {
  segmentPeriods: number;
  marginPeriods: number;
}

/** How to cut the input for an {@link FftResampler}, or null if the ratio or the memory it would take rules that out. */
export function segmentingFor(ratio: RateRatio, filter: LowPass, channels: number): Segmenting | null {
  const { inputFrames, outputFrames } = ratio;
  const marginPeriods = Math.ceil(filter.reachFrames / inputFrames);
  const fits = (periods: number): boolean =>
    periods * Math.max(inputFrames, outputFrames) <= MAX_FFT_SIZE &&
    (periods - 2 * marginPeriods) * Math.max(inputFrames, outputFrames) * POINT_BYTES * channels <= BLOCK_BYTES;
  let segmentPeriods = 4;
  while (segmentPeriods < WANTED_MARGINS_IN_SEGMENT * marginPeriods && fits(2 * segmentPeriods)) segmentPeriods *= 2;
  const isWorthIt = fits(segmentPeriods) && segmentPeriods >= 4 * marginPeriods;
  const canTransform = isFftSize(segmentPeriods * inputFrames) && isFftSize(segmentPeriods * outputFrames);
  return isWorthIt && canTransform ? { segmentPeriods, marginPeriods } : null;
}

/**
 * Transforms overlapping segments of the input, filters their spectra, and transforms them back at another size. The
 * margins of a segment wrap around, and are dropped. It is several times as fast as the polyphase method, but looks
 * far ahead.
 *
 * A block is as many segments of one channel as a point has real and imaginary parts. So any channel count is as fast,
 * and no channel leaks into another.
 */
export class FftResampler implements Resampler {
  readonly blockFrames: number;
  readonly reachFrames: number;
  readonly #ratio: RateRatio;
  readonly #space: Workspace;
  readonly #forward: Fft;
  readonly #backward: Fft;
  /** The filter's gain for each bin below the lower Nyquist rate, over the transform's own gain. */
  readonly #gains: Reals;

  constructor(ratio: RateRatio, filter: LowPass, space: Workspace, { segmentPeriods, marginPeriods }: Segmenting) {
    const size = segmentPeriods * ratio.inputFrames;
    const segments = POINT_BYTES / space.width;
    this.blockFrames = segments * (segmentPeriods - 2 * marginPeriods) * ratio.outputFrames;
    this.reachFrames = marginPeriods * ratio.inputFrames;
    this.#ratio = ratio;
    this.#space = space;
    this.#forward = new Fft(size, space);
    this.#backward = new Fft(segmentPeriods * ratio.outputFrames, space);

    const points = space.range(POINTS_AT, size * segments).fill(0);
    for (let frame = 0; frame < filter.reachFrames; frame++) {
      points[frame * segments] = points[((size - frame) % size) * segments] = filter.weightAt(frame);
    }
    const response = space.range(this.#forward.transform(POINTS_AT), size * segments);
    this.#gains = space.newArray(Math.min(size, this.#backward.size) / 2);
    for (let bin = 0; bin < this.#gains.length; bin++) this.#gains[bin] = response[bin * segments] / size;
  }

  render(input: InputWindow, firstFrame: number, frameCount: number, address: number): void {
    const space = this.#space;
    for (let done = 0; done < frameCount; done += this.blockFrames) {
      const start = this.#ratio.inputPosition(firstFrame + done)[0] - this.reachFrames;
      for (let channel = 0; channel < input.channels; channel++) {
        this.#renderBlock(input, channel, start, address + channel * space.planeBytes(frameCount) + done * space.width);
      }
    }
  }

  #renderBlock(input: InputWindow, channel: number, start: number, address: number): void {
    const { kernels, memory, width } = this.#space;
    const segments = POINT_BYTES / width;
    const [inputSize, outputSize] = [this.#forward.size, this.#backward.size];
    const [inputHop, outputHop] = [inputSize - 2 * this.reachFrames, this.blockFrames / segments];
    input.load(channel, start, (segments - 1) * inputHop + inputSize, INPUT_AT);
    kernels.gather(INPUT_AT, inputHop * width, POINTS_AT, inputSize);

    const from = this.#forward.transform(POINTS_AT);
    const to = otherPoints(from);
    const [fromEnd, toEnd] = [from + inputSize * POINT_BYTES, to + outputSize * POINT_BYTES];
    kernels.filterAndMirror(from, fromEnd, to, toEnd, memory.addressOf(this.#gains), this.#gains.length);
    const marginBytes = ((outputSize - outputHop) / 2) * POINT_BYTES;
    kernels.scatter(this.#backward.transform(to) + marginBytes, address, outputHop * width);
  }
}
