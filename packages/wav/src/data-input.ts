import { type AudioFileInput, type InputExtent, InputStream, type Steps } from '@sampled/core';

/** That many bytes of a file from its position on, and then zeros up to a whole block. */
export class DataInput extends InputStream {
  readonly #input: AudioFileInput;
  readonly #start: number;
  readonly #audioBytes: number;
  readonly #filledBytes: number;
  #position = 0;

  constructor(input: AudioFileInput, audioBytes: number, blockBytes = 1) {
    super();
    this.#input = input;
    this.#start = input.getPosition();
    this.#audioBytes = audioBytes;
    this.#filledBytes = Math.ceil(audioBytes / blockBytes) * blockBytes;
  }

  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    if (this.#position >= this.#filledBytes) return -1;
    let count = Math.min(length, this.#filledBytes - this.#position);
    if (this.#position >= this.#audioBytes) bytes.fill(0, offset, offset + count);
    else count = yield* this.#input.readInto(bytes, offset, Math.min(length, this.#audioBytes - this.#position));
    if (count > 0) this.#position += count;
    return count;
  }

  override getExtent(): InputExtent | null {
    const extent = this.#input.getExtent();
    if (!extent) return null;
    const seek = (position: number): void => {
      extent.seek?.(this.#start + Math.min(position, this.#audioBytes));
      this.#position = position;
    };
    return { ...extent, position: this.#position, length: this.#filledBytes, seek: extent.seek && seek };
  }

  override available(): number {
    return Math.min(this.#input.available(), this.#filledBytes - this.#position);
  }

  /** @internal */
  override 'sampled.upstream'(): readonly InputStream[] {
    return [this.#input];
  }

  override close(): void {
    this.#input.close();
  }
}
