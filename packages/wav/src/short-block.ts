// The last ADPCM block of a file may be shorter than the others. A stream's frames are all of one size, so that block
// is filled up with zeros, and the decoder is told to drop what they decode to.

import { type AudioFileInput, type AudioFormat, type InputExtent, InputStream, type Steps } from '@sampled/core';
import { ADPCM_CAPACITIES } from './format-chunk.js';

/** The samples of each channel in the short block at the end of that much audio. 0 if there is none, or it isn't ADPCM. */
export function shortBlockSamples(format: AudioFormat, audioBytes: number): number {
  const capacityOf = ADPCM_CAPACITIES.get(String(format.getEncoding()));
  if (!capacityOf || audioBytes < 0 || audioBytes === Infinity) return 0;
  const capacity = capacityOf(audioBytes % format.getFrameSize(), format.getChannels());
  // Less than two samples means that the block has no more than a header, if that.
  return capacity < 2 ? 0 : Math.min(capacity, Number(format.getProperty('samplesPerBlock')));
}

/** That many bytes of a file from its position on, and then zeros up to a whole block. */
export class ZeroFilledInput extends InputStream {
  readonly #input: AudioFileInput;
  readonly #start: number;
  readonly #audioBytes: number;
  readonly #filledBytes: number;
  #position = 0;

  constructor(input: AudioFileInput, audioBytes: number, blockBytes: number) {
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
    return { position: this.#position, length: this.#filledBytes, seek: extent.seek && seek };
  }

  override close(): void {
    this.#input.close();
  }
}
