import type { Bytes } from '../lang/bytes.js';
import { InputStream } from '../io/input-stream.js';
import type { Steps } from '../steps/steps.js';
import type { AudioFormat } from './audio-format.js';

/** The part of a TargetDataLine that an AudioInputStream uses. */
export interface RecordingLine {
  /** The format of what is recorded. */
  getFormat(): AudioFormat;
  /** The bytes that can be read without waiting. */
  available(): number;
  /** Reads whole frames. */
  read(bytes: Bytes, offset: number, length: number): Promise<number>;
  /** `read` without `await`. */
  readSync(bytes: Bytes, offset: number, length: number): number;
  /** Whether the line is open. */
  isOpen(): boolean;
  /** Releases the line. */
  close(): void;
}

/** A TargetDataLine as a stream, which ends when the line is closed. */
export class LineInputStream extends InputStream {
  readonly #line: RecordingLine;

  constructor(line: RecordingLine) {
    super();
    this.#line = line;
  }

  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    const line = this.#line;
    const count = (yield {
      start: () => line.read(bytes, offset, length),
      block: () => line.readSync(bytes, offset, length),
      isOwn: true,
    }) as number;
    return count === 0 && !line.isOpen() ? -1 : count;
  }

  override available(): number {
    return this.#line.available();
  }

  override close(): void {
    this.#line.close();
  }

  override 'sampled.isLive'(): boolean {
    return true;
  }
}
