import type { Steps } from '../steps/steps.js';
import type { ConversionPlan } from './conversion-plan.js';
import type { FrameConverter } from './frame-converter.js';
import { FramePipeline } from './frame-pipeline.js';
import { directKernelFor } from './kernels/direct.js';
import type { SourceReader } from './source-reader.js';

/** Converts frame for frame. */
export class SameRateConverter implements FrameConverter {
  readonly #reader: SourceReader;
  readonly #convert: (bytes: Int8Array) => Int8Array;
  #position = 0;

  constructor(reader: SourceReader, plan: ConversionPlan) {
    this.#reader = reader;
    // A kernel's result must all go to the read in progress, and a packet can hold more than that wants.
    const kernel = plan.packetBytes ? undefined : directKernelFor(plan);
    if (kernel) {
      this.#convert = kernel;
    } else {
      const pipeline = new FramePipeline(plan);
      this.#convert = (bytes) => pipeline.encode(pipeline.decode(bytes), this.#position);
    }
  }

  *next(wantedFrames: number): Steps<Int8Array | null> {
    const bytes = yield* this.#reader.read(wantedFrames);
    if (!bytes) return null;
    const converted = this.#convert(bytes);
    this.#position += bytes.length / this.#reader.frameBytes;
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
