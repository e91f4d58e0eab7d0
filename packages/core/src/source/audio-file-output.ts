import { copyProperties, type Properties } from '../format/property-map.js';
import { asInt8Array, asUint8Array, type Bytes } from '../lang/bytes.js';
import { IOException } from '../lang/exceptions.js';
import { requireInstance } from '../lang/java-lang.js';
import { type OutputExtent, OutputStream } from '../io/output-stream.js';
import type { Steps } from '../steps/steps.js';

/**
 * The output of an AudioFileWriter: any stream, counted, whose header can be patched where the target allows.
 * Positions count from where the target stood when it was wrapped.
 */
export class AudioFileOutput extends OutputStream {
  /** What the caller of `write` wants in the file: tags, and an encoder's options. A writer ignores keys that it doesn't know. */
  readonly properties: ReadonlyMap<string, unknown>;
  readonly #target: OutputStream;
  readonly #extent: OutputExtent | null;
  #position = 0;

  /** Wraps a stream. Closing this one leaves it open, for its owner. */
  constructor(target: OutputStream);
  /** Wraps a stream, for a file that is to have these properties. */
  constructor(target: OutputStream, properties: Properties | undefined);
  constructor(target: OutputStream, properties?: Properties) {
    super();
    this.properties = copyProperties(properties);
    this.#target = requireInstance(target, OutputStream, 'an OutputStream');
    this.#extent = target.getExtent();
  }

  /** The number of bytes written. */
  getPosition(): number {
    return this.#position;
  }

  /** Whether `patch` works. Where it doesn't, a header has to be right, or say "unknown", from the start. */
  canPatch(): boolean {
    return this.#extent !== null;
  }

  /** Writes a whole array. */
  *writeBytes(bytes: Bytes): Steps<void> {
    yield* this.writeFrom(asInt8Array(bytes), 0, bytes.length);
  }

  /**
   * Replaces bytes that were written before.
   * @throws IOException if the target can't do that, or the range hasn't been written.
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
