import type { ConversionPlan } from '../conversion-plan.js';
import { frameBytes, FramePipeline, maxFramesFor } from '../frame-pipeline.js';
import { BLOCK_AT, PARAMETERS_AT } from '../kernels/memory-map.js';
import { chooseResampler } from './choose-resampler.js';
import { InputWindow } from './input-window.js';
import { RateRatio } from './rate-ratio.js';
import type { Resampler } from './resampler.js';

/**
 * The magnitudes between which a float sample counts. One NaN or infinity would spread over everything that the filter
 * or the transform reaches. In 32 bits so would a sum that overflows, and the tiniest numbers are slow to multiply.
 */
const SOUND_LIMITS: Record<number, number[]> = { 4: [1e-25, 1e30], 8: [0, Infinity] };

/** Slides a window over the input that it is given, and has a resampler render the output that the window covers. */
export class RateChanger {
  readonly ratio: RateRatio;
  readonly resampler: Resampler;
  window: InputWindow;
  inputHasEnded = false;
  /** The next frame to render: a multiple of the resampler's block, until the end. */
  position = 0;
  readonly #plan: ConversionPlan;
  readonly #pipeline: FramePipeline;

  /** @param isLive - whether it must do without reading far ahead. */
  constructor(plan: ConversionPlan, isLive: boolean) {
    const { space, channels } = (this.#pipeline = new FramePipeline(plan));
    this.#plan = plan;
    this.ratio = new RateRatio(plan.source.sampleRate, plan.target.sampleRate);
    this.resampler = chooseResampler(this.ratio, plan.quality, plan.target.channels, isLive, space);
    this.window = new InputWindow(channels, space);
  }

  /** Takes up to `maxFramesFor` whole frames of input. */
  append(bytes: Int8Array): void {
    const { space, channels } = this.#pipeline;
    const frameCount = bytes.length / frameBytes(this.#plan.source);
    const planes = this.#pipeline.decode(bytes);
    if (this.#plan.source.encoding === 'PCM_FLOAT') {
      space.reals.set(SOUND_LIMITS[space.width], PARAMETERS_AT / space.width);
      space.kernels.silenceOutside(planes, (channels * space.planeBytes(frameCount)) / space.width, PARAMETERS_AT);
    }
    this.window.append(planes, frameCount, this.inputStartFor(this.position));
  }

  /** The frames to render in one go for a read of `wantedFrames`: whole blocks, and at least one. */
  portionFor(wantedFrames: number): number {
    return this.blockStart(Math.min(wantedFrames, maxFramesFor(this.#plan))) || this.resampler.blockFrames;
  }

  /** Renders as much of a portion as the input allows, as a view of the kernels' memory. Null if that is nothing. */
  render(portionFrames: number): Int8Array | null {
    const frameCount = Math.min(this.renderableEnd() - this.position, portionFrames);
    if (frameCount <= 0) return null;
    const renderedFrames = this.blockStart(frameCount + this.resampler.blockFrames - 1);
    this.resampler.render(this.window, this.position, renderedFrames, BLOCK_AT);
    const bytes = this.#pipeline.encode(BLOCK_AT, renderedFrames, this.position);
    this.position += frameCount;
    return frameCount < renderedFrames ? bytes.subarray(0, frameCount * frameBytes(this.#plan.target)) : bytes;
  }

  /** Gives a function that comes back to this state. */
  save(): () => void {
    const [window, position, inputHasEnded] = [this.window.copy(), this.position, this.inputHasEnded];
    return () => ([this.window, this.position, this.inputHasEnded] = [window.copy(), position, inputHasEnded]);
  }

  blockStart(outputFrame: number): number {
    return outputFrame - (outputFrame % this.resampler.blockFrames);
  }

  inputStartFor(outputFrame: number): number {
    return this.ratio.inputPosition(outputFrame)[0] - this.resampler.reachFrames;
  }

  /** Where the input has to reach for the output before `outputEnd`. The inverse of `renderableEnd`. */
  inputEndFor(outputEnd: number): number {
    return this.ratio.inputPosition(outputEnd)[0] + 1 + this.resampler.reachFrames;
  }

  /** How far the output can go once that many more frames of input are there. */
  renderableEnd(moreInputFrames = 0): number {
    if (this.inputHasEnded) return this.ratio.outputLength(this.window.end);
    const usableEnd = this.window.end + moreInputFrames - this.resampler.reachFrames;
    return this.blockStart(Math.max(this.ratio.outputsBefore(usableEnd) - 1, 0));
  }
}
