import { breathe, type Steps, WouldBlockException } from '../steps/steps.js';
import type { ConversionPlan } from './conversion-plan.js';
import type { FrameConverter } from './frame-converter.js';
import { FramePipeline } from './frame-pipeline.js';
import { allFinite } from './kernels/all-finite.js';
import { chooseResampler } from './resample/choose-resampler.js';
import { InputWindow } from './resample/input-window.js';
import { RateRatio } from './resample/rate-ratio.js';
import type { Resampler } from './resample/resampler.js';
import { Scratch } from './scratch.js';
import type { SourceReader } from './source-reader.js';

/** Slides a window over the source, and has a resampler render the output that the window covers. */
export class ResamplingConverter implements FrameConverter {
  readonly #reader: SourceReader;
  readonly #pipeline: FramePipeline;
  readonly #ratio: RateRatio;
  readonly #resampler: Resampler;
  readonly #sourceIsFloat: boolean;
  readonly #scratch = new Scratch();
  /** What went wrong after a jump, for the next read to throw. */
  readonly #heldFailures: unknown[] = [];
  #window: InputWindow;
  #sourceHasEnded = false;
  /** The next frame to render: a multiple of the resampler's block, until the end. */
  #position = 0;

  constructor(reader: SourceReader, plan: ConversionPlan) {
    this.#reader = reader;
    this.#pipeline = new FramePipeline(plan);
    this.#ratio = new RateRatio(plan.source.sampleRate, plan.target.sampleRate);
    this.#resampler = chooseResampler(this.#ratio, plan.quality, this.#pipeline.channels, reader.mayBeLive());
    this.#sourceIsFloat = plan.source.encoding === 'PCM_FLOAT';
    this.#window = new InputWindow(this.#pipeline.channels);
  }

  *next(wantedFrames: number): Steps<Int8Array | null> {
    if (this.#heldFailures.length > 0) throw this.#heldFailures.shift();
    const { blockFrames } = this.#resampler;
    const blockCount = Math.max(Math.floor(Math.min(wantedFrames, this.#reader.maxFrames) / blockFrames), 1);
    const wantedEnd = this.#position + blockCount * blockFrames;
    while (!this.#sourceHasEnded && this.#renderableEnd(this.#window.end) <= this.#position) {
      if (!(yield* this.#readUpTo(this.#inputEndFor(wantedEnd)))) return new Int8Array(0);
    }
    const frameCount = Math.min(this.#renderableEnd(this.#window.end), wantedEnd) - this.#position;
    if (frameCount <= 0) return null;
    const { channels } = this.#window;
    const renderedFrames = this.#blockStart(frameCount + blockFrames - 1);
    const samples = this.#scratch.samples(renderedFrames * channels);
    this.#resampler.render(this.#window, this.#position, renderedFrames, samples);
    this.#position += frameCount;
    return this.#pipeline.encode(samples.subarray(0, frameCount * channels), this.#position - frameCount);
  }

  *skip(frameCount: number): Steps<number> {
    const { blockFrames, reachFrames } = this.#resampler;
    const from = this.#position;
    const gapFrames = this.#inputStartFor(this.#blockStart(from + frameCount)) - this.#window.end;
    const skipped = gapFrames > 0 && !this.#sourceHasEnded ? yield* this.#reader.skip(gapFrames) : 0;
    if (skipped === 0) return 0;
    this.#window.restartAt(this.#window.end + skipped);
    // The source may have stopped short. Go to the first block that can do without the input that is gone.
    const earliest = this.#ratio.outputsBefore(this.#window.start + reachFrames);
    this.#position = Math.min(this.#blockStart(earliest + blockFrames - 1), this.#blockStart(from + frameCount));
    yield* this.#stepBackToEnd();
    return this.#position - from;
  }

  save(): () => void {
    const [window, position, sourceHasEnded] = [this.#window.copy(), this.#position, this.#sourceHasEnded];
    return () => ([this.#window, this.#position, this.#sourceHasEnded] = [window.copy(), position, sourceHasEnded]);
  }

  lengthFor(sourceFrames: number): number {
    return this.#ratio.outputLength(sourceFrames);
  }

  framesFrom(sourceFrames: number): number {
    return Math.max(this.#renderableEnd(this.#window.end + sourceFrames) - this.#position, 0);
  }

  sourceFramesFor(frameCount: number): number {
    return this.#inputEndFor(this.#position + frameCount + this.#resampler.blockFrames) - this.#window.end;
  }

  /** After a jump, only reading on tells whether the stream reaches that far. Never throws: the jump has happened. */
  *#stepBackToEnd(): Steps<void> {
    const inputEnd = this.#ratio.inputPosition(this.#position)[0] + 1;
    try {
      while (!this.#sourceHasEnded && this.#window.end < inputEnd) {
        if (!(yield* this.#readUpTo(inputEnd))) break;
      }
    } catch (error) {
      if (!(error instanceof WouldBlockException)) this.#heldFailures.push(error);
    }
    if (this.#sourceHasEnded) this.#position = Math.min(this.#position, this.lengthFor(this.#window.end));
  }

  /** One read of the source. False if it had nothing right now. */
  *#readUpTo(inputEnd: number): Steps<boolean> {
    yield* breathe();
    const bytes = yield* this.#reader.read(inputEnd - this.#window.end);
    if (!bytes) return (this.#sourceHasEnded = true);
    const samples = this.#pipeline.decode(bytes);
    if (this.#sourceIsFloat && !allFinite(samples)) silenceNonFinite(samples);
    this.#window.append(samples, this.#inputStartFor(this.#position));
    return bytes.length > 0;
  }

  #blockStart(outputFrame: number): number {
    return outputFrame - (outputFrame % this.#resampler.blockFrames);
  }

  #inputStartFor(outputFrame: number): number {
    return this.#ratio.inputPosition(outputFrame)[0] - this.#resampler.reachFrames;
  }

  /** Where the input has to reach for the output before `outputEnd`. The inverse of `#renderableEnd`. */
  #inputEndFor(outputEnd: number): number {
    return this.#ratio.inputPosition(outputEnd)[0] + 1 + this.#resampler.reachFrames;
  }

  #renderableEnd(inputEnd: number): number {
    if (this.#sourceHasEnded) return this.lengthFor(this.#window.end);
    return this.#blockStart(Math.max(this.#ratio.outputsBefore(inputEnd - this.#resampler.reachFrames) - 1, 0));
  }
}

/** One NaN or infinity would otherwise spread over everything that the filter or the transform reaches. */
function silenceNonFinite(samples: Float64Array): void {
  for (let i = 0; i < samples.length; i++) if (!Number.isFinite(samples[i])) samples[i] = 0;
}
