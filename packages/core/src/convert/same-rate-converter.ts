import type { Steps } from '../steps/steps.js';
import type { ConversionPlan } from './conversion-plan.js';
import type { FrameConverter } from './frame-converter.js';
import { type BlockConverter, blockConverterFor } from './frame-pipeline.js';
import type { SourceReader } from './source-reader.js';

/** Converts frame for frame. */
export class SameRateConverter implements FrameConverter {
  readonly #reader: SourceReader;
  readonly #convert: BlockConverter;
  #position = 0;

  constructor(reader: SourceReader, plan: ConversionPlan) {
    this.#reader = reader;
    this.#convert = blockConverterFor(plan);
  }

  *next(wantedFrames: number): Steps<Int8Array | null> {
    const bytes = yield* this.#reader.read(wantedFrames);
    if (!bytes) return null;
    const converted = this.#convert(bytes, this.#position);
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
