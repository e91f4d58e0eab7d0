import { MAX_TABLE_BYTES } from '@sampled/toolkit/simd';
import { INPUT_AT, INPUT_BYTES, PARAMETERS_AT, TURN_BYTES } from '../kernels/memory-map.js';
import { filterPlainly, type Stepping } from '../kernels/plain-polyphase.js';
import type { Reals, Workspace } from '../kernels/workspace.js';
import type { InputWindow } from './input-window.js';
import type { LowPass } from './low-pass.js';
import type { RateRatio } from './rate-ratio.js';
import type { Resampler } from './resampler.js';

const MAX_EXACT_WEIGHTS = 2 ** 18;
/** How far the filter moves along its input in one call, at most. With the longest filter that still fits the memory. */
const MAX_TRAVEL_FRAMES = 0x8000;

/**
 * Works out each frame as a weighted sum of the input around it. It takes any ratio, and waits for no more input than
 * the filter reaches.
 */
export class PolyphaseResampler implements Resampler {
  readonly blockFrames = 1;
  readonly reachFrames: number;
  readonly #ratio: RateRatio;
  readonly #space: Workspace;
  /** The weights for evenly spaced positions between two input frames, a row each, filled up with zeros. */
  readonly #rows: Reals;
  readonly #rowLength: number;
  readonly #rowsPerFrame: number;
  /** Whether some phases lie between rows. One more row then lies before the first, and two after the last. */
  readonly #blends: boolean;

  constructor(ratio: RateRatio, filter: LowPass, space: Workspace) {
    const reach = (this.reachFrames = filter.reachFrames);
    const turnLength = TURN_BYTES / space.width;
    const rowLength = (this.#rowLength = turnLength * Math.ceil((2 * reach) / turnLength));
    // Where a row for each phase is too much, a parabola through three rows stands in. Its error is 0.064 × step³.
    const rowsToBlend = Math.ceil(Math.PI * filter.cutoff * Math.cbrt(0.064 / filter.leakage));
    const blends = (this.#blends = ratio.outputFrames > Math.max(rowsToBlend, MAX_EXACT_WEIGHTS / rowLength));
    const rowsPerFrame = (this.#rowsPerFrame = blends ? rowsToBlend : ratio.outputFrames);
    this.#ratio = ratio;
    this.#space = space;

    const [firstRow, rowCount] = blends ? [-1, rowsPerFrame + 3] : [0, rowsPerFrame];
    const rows = (this.#rows = space.newArray(rowCount * rowLength));
    for (let row = 0; row < rowCount; row++) {
      // The filter is symmetric, so a row is an earlier one backwards.
      const mirror = rowsPerFrame - 2 * firstRow - row;
      for (let tap = 0; tap < 2 * reach; tap++) {
        rows[row * rowLength + tap] =
          mirror < row
            ? rows[mirror * rowLength + 2 * reach - 1 - tap]
            : filter.weightAt(tap - (reach - 1) - (firstRow + row) / rowsPerFrame);
      }
    }
  }

  render(input: InputWindow, firstFrame: number, frameCount: number, address: number): void {
    const { inputFrames, outputFrames } = this.#ratio;
    const mostFrames = Math.floor((MAX_TRAVEL_FRAMES * outputFrames) / inputFrames);
    const planeBytes = this.#space.planeBytes(frameCount);
    for (let done = 0; done < frameCount; done += mostFrames) {
      const count = Math.min(frameCount - done, mostFrames);
      this.#renderPart(input, firstFrame + done, count, address + done * this.#space.width, planeBytes);
    }
  }

  #renderPart(input: InputWindow, firstFrame: number, frameCount: number, address: number, planeBytes: number): void {
    const space = this.#space;
    const { kernels, memory, width } = space;
    const { inputFrames, outputFrames: phases } = this.#ratio;
    const [position, phase] = this.#ratio.inputPosition(firstFrame);
    const phaseStep = inputFrames % phases;
    const stepping: Stepping = [
      phase,
      phaseStep,
      phases,
      this.#rowsPerFrame / phases,
      (inputFrames - phaseStep) / phases,
    ];
    const firstTap = position - (this.reachFrames - 1);
    const spanFrames = this.#ratio.inputPosition(firstFrame + frameCount - 1)[0] - position + this.#rowLength;
    const spanBytes = space.planeBytes(spanFrames);
    const [single, pair] = this.#blends ? [kernels.blended1, kernels.blended2] : [kernels.exact1, kernels.exact2];
    const fitsMemory = this.#rows.byteLength <= MAX_TABLE_BYTES;

    for (let channel = 0; channel < input.channels; channel++) {
      const to = address + channel * planeBytes;
      input.load(channel, firstTap, spanFrames, INPUT_AT);
      if (single && pair && fitsMemory) {
        // Two channels share the loading and blending of weights.
        const isPair = channel + 1 < input.channels && 2 * spanBytes <= INPUT_BYTES;
        if (isPair) input.load(++channel, firstTap, spanFrames, INPUT_AT + spanBytes);
        memory.doubles.set(stepping, PARAMETERS_AT / 8);
        const [rows, rowBytes] = [memory.addressOf(this.#rows), this.#rowLength * width];
        (isPair ? pair : single)(INPUT_AT, spanBytes, to, planeBytes, frameCount, rows, rowBytes, PARAMETERS_AT);
      } else {
        const [samples, output] = [space.range(INPUT_AT, spanFrames), space.range(to, frameCount)];
        filterPlainly(samples, output, this.#rows, this.#rowLength, this.#blends, stepping);
      }
    }
  }
}
