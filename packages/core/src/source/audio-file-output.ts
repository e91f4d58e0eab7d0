import type { Properties } from '../format/property-map.js';
import { asInt8Array, asUint8Array, type Bytes } from '../lang/bytes.js';
import { IOException } from '../lang/exceptions.js';
import { requireInstance } from '../lang/java-lang.js';
import { type OutputExtent, OutputStream } from '../io/output-stream.js';
import type { Steps } from '../steps/steps.js';
import { withCheckedTags } from './tag-values.js';

/**
 * The output that an {@link AudioFileWriter} is given. It wraps any stream, counts the bytes, and can overwrite a
 * header if the target allows it. Positions are counted from the target's position at the time when it was wrapped.
 */
export class AudioFileOutput extends OutputStream {
  /**
   * The tags and encoder options that the caller passed to `write`. The tags have been checked: each text is a string
   * that isn't empty and has no NUL, and `picture` is `{ mimeType, bytes }`. Other keys have the caller's values. A
   * writer should ignore keys that it doesn't support.
   */
  readonly properties: ReadonlyMap<string, unknown>;
  readonly #target: OutputStream;
  readonly #extent: OutputExtent | null;
  #position = 0;

  /** Wraps a stream. Closing the wrapper leaves that stream open. */
  constructor(target: OutputStream);
  /**
   * Wraps a stream, with the properties that the writer should store in the file.
   * @throws IllegalArgumentException if a tag has a value that no file can hold.
   */
  constructor(target: OutputStream, properties: Properties | undefined);
  constructor(target: OutputStream, properties?: Properties) {
    super();
    this.properties = withCheckedTags(properties);
    this.#target = requireInstance(target, OutputStream, 'an OutputStream');
    this.#extent = target.getExtent();
  }

  /** Returns the number of bytes written. */
  getPosition(): number {
    return this.#position;
  }

  /**
   * Returns whether `patch` works on this target. If it doesn't, write a header that is correct from the start, or one
   * that marks the length as unknown.
   */
  canPatch(): boolean {
    return this.#extent !== null;
  }

  /** Writes a whole array. */
  *writeBytes(bytes: Bytes): Steps<void> {
    yield* this.writeFrom(asInt8Array(bytes), 0, bytes.length);
  }

  /**
   * Overwrites bytes that were written before.
   * @throws IOException if the target can't overwrite bytes, or the range hasn't been written yet.
   */
  *patch(position: number, bytes: Bytes): Steps<void> {
    if (!this.#extent) throw new IOException("This target can't be patched");
    if (position < 0 || position + bytes.length > this.#position) {
      throw new IOException(`Can't patch ${bytes.length} bytes at ${position}, with ${this.#position} written`);
    }
    yield* this.#extent.patch(this.#extent.position + position, asUint8Array(bytes));
  }

  override *writeFrom(bytes: Int8Array, offset: number, length: number): Steps<void> {
    yield* this.#target.writeFrom(bytes, offset, length);
    this.#position += length;
  }

  override *flushOut(): Steps<void> {
    yield* this.#target.flushOut();
  }
}
