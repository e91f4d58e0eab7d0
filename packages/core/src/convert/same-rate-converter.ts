import type { Steps } from '../io/steps.js';
import type { ConversionPlan } from './conversion-plan.js';
import type { FrameConverter } from './frame-converter.js';
import { FramePipeline } from './frame-pipeline.js';
import { directKernelFor } from './kernels/direct.js';
import { Scratch } from './scratch.js';
import type { SourceReader } from './source-reader.js';

/** Converts frame for frame. */
export class SameRateConverter implements FrameConverter {
  readonly #reader: SourceReader;
  readonly #convert: (bytes: Int8Array, frameCount: number) => Int8Array;
  #position = 0;

  constructor(reader: SourceReader, plan: ConversionPlan) {
    this.#reader = reader;
    const kernel = directKernelFor(plan);
    if (kernel) {
      const { channels, bytesPerSample } = plan.target;
      const scratch = new Scratch();
      this.#convert = (bytes, frameCount) => {
        const converted = scratch.bytes(frameCount * channels * bytesPerSample);
        kernel(bytes, converted);
        return converted;
      };
    } else {
      const pipeline = new FramePipeline(plan);
      this.#convert = (bytes) => pipeline.encode(pipeline.decode(bytes), this.#position);
    }
  }

  *next(wantedFrames: number): Steps<Int8Array | null> {
    const bytes = yield* this.#reader.read(wantedFrames);
    if (!bytes) return null;
    const frameCount = bytes.length / this.#reader.frameBytes;
    const converted = this.#convert(bytes, frameCount);
    this.#position += frameCount;
    return converted;
  }

  *skip(frameCount: number): Steps<number> {
    const skipped = yield* this.#reader.skip(frameCount);
    this.#position += skipped;
    return skipped;
  }

  save(): () => void {
    const position = this.#position;
    return () => (this.#position = position);
  }

  lengthFor(sourceFrames: number): number {
    return sourceFrames;
  }

  framesFrom(sourceFrames: number): number {
    return sourceFrames;
  }

  sourceFramesFor(frameCount: number): number {
    return frameCount;
  }
}
