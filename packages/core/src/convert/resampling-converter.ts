import { breathe, type Steps, WouldBlockException } from '../steps/steps.js';
import type { ConversionPlan } from './conversion-plan.js';
import type { FrameConverter } from './frame-converter.js';
import { RateChanger } from './resample/rate-changer.js';
import type { SourceReader } from './source-reader.js';

/** Feeds a {@link RateChanger} with as much of the source as each read or skip needs. */
export class ResamplingConverter implements FrameConverter {
  readonly #reader: SourceReader;
  readonly #changer: RateChanger;
  /** What went wrong after a jump, for the next read to throw. */
  readonly #heldFailures: unknown[] = [];

  constructor(reader: SourceReader, plan: ConversionPlan) {
    this.#reader = reader;
    this.#changer = new RateChanger(plan, reader.mayBeLive());
  }

  *next(wantedFrames: number): Steps<Int8Array | null> {
    if (this.#heldFailures.length > 0) throw this.#heldFailures.shift();
    const changer = this.#changer;
    const portionFrames = changer.portionFor(wantedFrames);
    while (!changer.inputHasEnded && changer.renderableEnd() <= changer.position) {
      if (!(yield* this.#readUpTo(changer.inputEndFor(changer.position + portionFrames)))) return new Int8Array(0);
    }
    return changer.render(portionFrames);
  }

  *skip(frameCount: number): Steps<number> {
    const changer = this.#changer;
    const { window, position: from, resampler } = changer;
    const wantedPosition = changer.blockStart(from + frameCount);
    const gapFrames = changer.inputStartFor(wantedPosition) - window.end;
    const skipped = gapFrames > 0 && !changer.inputHasEnded ? yield* this.#reader.skip(gapFrames) : 0;
    if (skipped === 0) return 0;
    window.restartAt(window.end + skipped);
    // The source may have stopped short. Go to the first block that can do without the input that is gone.
    const earliest = changer.ratio.outputsBefore(window.start + resampler.reachFrames);
    changer.position = Math.min(changer.blockStart(earliest + resampler.blockFrames - 1), wantedPosition);
    yield* this.#stepBackToEnd();
    return changer.position - from;
  }

  save(): () => void {
    return this.#changer.save();
  }

  freeBuffers(): void {
    this.#changer.window.shrink(this.#changer.inputStartFor(this.#changer.position));
  }

  lengthFor(sourceFrames: number): number {
    return this.#changer.ratio.outputLength(sourceFrames);
  }

  framesFrom(sourceFrames: number): number {
    return Math.max(this.#changer.renderableEnd(sourceFrames) - this.#changer.position, 0);
  }

  sourceFramesFor(frameCount: number): number {
    const { position, resampler, window } = this.#changer;
    return this.#changer.inputEndFor(position + frameCount + resampler.blockFrames) - window.end;
  }

  /** After a jump, only reading on tells whether the stream reaches that far. Never throws: the jump has happened. */
  *#stepBackToEnd(): Steps<void> {
    const changer = this.#changer;
    const inputEnd = changer.ratio.inputPosition(changer.position)[0] + 1;
    try {
      while (!changer.inputHasEnded && changer.window.end < inputEnd) {
        if (!(yield* this.#readUpTo(inputEnd))) break;
      }
    } catch (error) {
      if (!(error instanceof WouldBlockException)) this.#heldFailures.push(error);
    }
    if (changer.inputHasEnded) changer.position = Math.min(changer.position, changer.renderableEnd());
  }

  /** One read of the source. False if it had nothing right now. */
  *#readUpTo(inputEnd: number): Steps<boolean> {
    yield* breathe();
    const bytes = yield* this.#reader.read(inputEnd - this.#changer.window.end);
    if (!bytes) return (this.#changer.inputHasEnded = true);
    this.#changer.append(bytes);
    return bytes.length > 0;
  }
}
