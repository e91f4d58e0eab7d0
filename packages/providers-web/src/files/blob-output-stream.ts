import { ByteArrayOutputStream, type OutputExtent, OutputStream, type Steps } from '@sampled/core';

const PART_BYTES = 2 ** 20;

/**
 * Collects bytes for a Blob, which a browser may keep on disk. An audio file that is written to this stream gets a
 * correct header, even if its length was unknown at the start. Closing the stream has no effect.
 *
 * @example
 * ```ts browser
 * import { AudioFileFormat, AudioSystem, BlobOutputStream } from 'sampled';
 *
 * const output = new BlobOutputStream();
 * await AudioSystem.write(await AudioSystem.getAudioInputStream('drums.wav'), AudioFileFormat.Type.FLAC, output);
 *
 * const link = document.body.appendChild(document.createElement('a'));
 * link.href = URL.createObjectURL(output.toBlob('audio/flac'));
 * link.download = link.textContent = 'drums.flac';
 * ```
 */
export class BlobOutputStream extends OutputStream {
  readonly #parts: Blob[] = [];
  readonly #tail = new ByteArrayOutputStream();
  #size = 0;

  override *writeFrom(bytes: Int8Array, offset: number, length: number): Steps<void> {
    yield* this.#tail.writeFrom(bytes, offset, length);
    this.#size += length;
    if (this.#tail.size() >= PART_BYTES) this.#sealTail();
  }

  override getExtent(): OutputExtent | null {
    return { position: this.#size, patch: (position, bytes) => this.#patch(position, bytes) };
  }

  /** Returns the number of bytes written. */
  size(): number {
    return this.#size;
  }

  /**
   * Returns the bytes written so far, as a Blob.
   * @param type - the Blob's media type, such as `audio/wav`.
   */
  toBlob(type = ''): Blob {
    this.#sealTail();
    return new Blob(this.#parts, { type });
  }

  #sealTail(): void {
    if (this.#tail.size() > 0) this.#parts.push(new Blob([this.#tail.toByteArray()]));
    this.#tail.reset();
  }

  *#patch(position: number, bytes: Uint8Array): Steps<void> {
    this.#sealTail();
    let partStart = 0;
    for (const [index, part] of this.#parts.entries()) {
      const offset = position - partStart;
      const from = Math.max(0, offset);
      const to = Math.min(part.size, offset + bytes.length);
      if (from < to) {
        this.#parts[index] = new Blob([part.slice(0, from), bytes.slice(from - offset, to - offset), part.slice(to)]);
      }
      partStart += part.size;
    }
  }
}
