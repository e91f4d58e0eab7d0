import { BufferedInputStream } from '../io/buffered-streams.js';
import { checkRange, NO_BYTES } from '../lang/bytes.js';
import { InputStream } from '../io/input-stream.js';
import {
  bytesPerUnit,
  guard,
  isOpenedFile,
  NO_BYTE_AT_HAND,
  rewindable,
  takeByte,
  undoable,
  unreadFrames,
} from '../io/internals.js';
import { requireInstance, requireNonNull, toInt } from '../lang/java-lang.js';
import { putBackCount } from '../io/unawaited/interceptors.js';
import { type Steps, WouldBlockException } from '../steps/steps.js';
import { checkedCount, discard } from '../io/transfer.js';
import { openNow } from '../resources/open-now.js';
import type { AudioSource } from '../resources/sources.js';
import { type AudioFormat, requireFormat } from './audio-format.js';
import { LineInputStream, type RecordingLine } from './line-input-stream.js';
import { NOT_SPECIFIED } from './not-specified.js';

function isLine(source: AudioSource | RecordingLine): source is RecordingLine {
  return !(source instanceof InputStream) && typeof (source as RecordingLine).isOpen === 'function';
}

/**
 * A stream of audio bytes, with their format and, if it is known, their length. It reads and skips only whole frames.
 *
 * {@link AudioSystem.getAudioInputStream} opens a file as such a stream. Use the constructor for raw audio that has no
 * header. To write a subclass, override `readInto`.
 *
 * @example
 * ```ts
 * import { AudioFormat, AudioInputStream, AudioSystem } from 'sampled';
 *
 * // The loop gets chunks of whole frames, and closes the stream when it ends.
 * const drums = await AudioSystem.getAudioInputStream('drums.wav');
 * let byteCount = 0;
 * for await (const chunk of drums) byteCount += chunk.length;
 * console.log(byteCount / drums.getFormat().getFrameSize()); // 44100
 *
 * // Raw audio needs a format and a length in frames.
 * const raw = new AudioInputStream(new Uint8Array(16_000), new AudioFormat(8000, 16, 1, true, false), 8000);
 * console.log((await raw.readAllBytes()).length); // 16000
 * ```
 */
export class AudioInputStream extends InputStream {
  /** The format given to the constructor. */
  protected format: AudioFormat;
  /** The length in frames that was given to the constructor, or `NOT_SPECIFIED`. */
  protected frameLength: number;
  /** The number of bytes in a frame, or 1 if the format doesn't specify it. */
  protected frameSize: number;
  /** The number of frames that have been read or skipped. */
  protected framePos = 0;

  readonly #source: InputStream;
  /** The start of a frame whose rest hasn't arrived. */
  #partialFrame: Int8Array = NO_BYTES;
  #mark = { framePos: 0, partialFrame: this.#partialFrame };

  /**
   * Wraps a stream of raw audio bytes. `frameLength` is the length in frames, or `NOT_SPECIFIED`. The audio ends after
   * that many frames, even if `stream` has more.
   */
  constructor(stream: InputStream, format: AudioFormat, frameLength: number);
  /**
   * Reads raw audio from any source, such as a socket, a web stream, an array or a path. Closing the stream closes the
   * source. A URL is fetched by the first read.
   * @throws FileNotFoundException if a file can't be opened.
   */
  constructor(source: AudioSource, format: AudioFormat, frameLength: number);
  /** Reads what a TargetDataLine records, until the line is closed. Closing the stream closes the line. */
  constructor(line: RecordingLine);
  constructor(source: AudioSource | RecordingLine, format?: AudioFormat, frameLength = NOT_SPECIFIED) {
    super();
    requireNonNull(source, 'the stream');
    this.format = requireFormat(isLine(source) ? source.getFormat() : format);
    const input =
      source instanceof InputStream ? source : isLine(source) ? new LineInputStream(source) : openNow(source);
    this.frameLength = toInt(frameLength);
    this.frameSize = Math.max(1, this.format.getFrameSize());
    // A source with larger frames can't give just one of these, and a read of one would never be served.
    // A subclass is left alone, since it may read its source by itself.
    const isCoarse = new.target === AudioInputStream && this.frameSize % input[bytesPerUnit]() !== 0;
    this.#source = isCoarse ? new BufferedInputStream(input, 1) : input;
  }

  /** Returns the format of the audio. */
  getFormat(): AudioFormat {
    return this.format;
  }

  /** Returns the total length in frames, or `NOT_SPECIFIED` if it is unknown. */
  getFrameLength(): number {
    return this.frameLength;
  }

  /** Reads up to `length` bytes, in whole frames. Returns the number of bytes read, or -1 at the end. */
  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    const { frameSize } = this;
    if (length !== 0 && Math.abs(length) < frameSize) return 0;
    if (this.#bytesLeft() <= 0) return -1;
    const wanted = Math.min(length - (length % frameSize), this.#bytesLeft());
    checkRange(bytes, offset, wanted);
    if (wanted === 0) return yield* this.#source.readInto(bytes, offset, 0);

    const enough = this.#isFileOfKnownLength() ? wanted : frameSize;
    const carried = this.#partialFrame.length;
    bytes.set(this.#partialFrame, offset);
    let total = carried;
    try {
      while (total < enough) {
        const room = wanted - total;
        const count = checkedCount(yield* this.#source.readInto(bytes, offset + total, room), room);
        if (count < 0 && total === carried) return -1;
        if (count <= 0) break;
        total += count;
      }
    } catch (error) {
      // A Sync method that can't go on still delivers the frames it has.
      if (total < frameSize || !(error instanceof WouldBlockException)) throw error;
    } finally {
      const partial = total % frameSize;
      this.#partialFrame = partial ? bytes.slice(offset + total - partial, offset + total) : NO_BYTES;
    }
    const frames = Math.floor(total / frameSize);
    this.framePos += frames;
    if (this.framePos === this.frameLength) this[guard]().onLastFrame?.();
    return frames * frameSize;
  }

  /** Skips up to `byteCount` bytes, in whole frames. It seeks if the source can. */
  override *skipOver(byteCount: number): Steps<number> {
    const source = this.#source;
    const { frameSize } = this;
    const wanted = Math.floor(Math.min(byteCount, this.#bytesLeft()) / frameSize) * frameSize;
    if (wanted <= 0) return 0;
    const extent = source.getExtent();
    const isFramed = source[bytesPerUnit]() > 1 || source instanceof AudioInputStream;
    const staysAligned = isFramed && source[bytesPerUnit]() % frameSize === 0 && wanted % source[bytesPerUnit]() === 0;
    // Any other source might stop inside a frame, whose first bytes would then be gone.
    if (this.#partialFrame.length > 0 || !(extent?.seek || staysAligned)) return yield* this.#readPast(wanted);

    const there = extent ? Math.floor((extent.length - extent.position) / frameSize) * frameSize : wanted;
    const count = yield* source.skipOver(Math.min(wanted, there));
    this.framePos += count / frameSize;
    return count;
  }

  override available(): number {
    // A file that arrives as a stream has only its header to go by.
    const inSource = this.#source.available();
    const isStatedOnly = this.#isFileOfKnownLength() && !this.#source.getExtent();
    return Math.max(0, isStatedOnly ? this.#bytesLeft() : Math.min(inSource, this.#bytesLeft()));
  }

  override markSupported(): boolean {
    return this.#source.markSupported();
  }

  override mark(readLimit: number): void {
    this.#source.mark(toInt(readLimit));
    if (this.markSupported()) this.#mark = { framePos: this.framePos, partialFrame: this.#partialFrame };
  }

  override reset(): void {
    this.#source.reset();
    this.framePos = this.#mark.framePos;
    this.#partialFrame = this.#mark.partialFrame;
  }

  override close(): void {
    this[guard]().onClose?.();
    this.#source.close();
  }

  /** @internal */
  override 'sampled.bytesPerUnit'(): number {
    return Math.max(1, this.getFormat().getFrameSize());
  }

  /** @internal */
  override 'sampled.upstream'(): readonly InputStream[] {
    return [this.#source];
  }

  /** @internal */
  override 'sampled.bytesPerSecond'(): number {
    const format = this.getFormat();
    return Math.max(0, format.getFrameSize()) * Math.max(0, format.getFrameRate());
  }

  /** @internal */
  override 'sampled.hasStatedLength'(): boolean {
    return this.frameLength !== NOT_SPECIFIED;
  }

  /** @internal A subclass may give anything, and programs state more frames than there are. */
  override 'sampled.isLengthSure'(): boolean {
    if (this.readInto !== AudioInputStream.prototype.readInto && !this[guard]().interception) return false;
    return this.frameLength === NOT_SPECIFIED || this.#source.available() >= this.#bytesLeft();
  }

  /** @internal */
  'sampled.framePosition'(): number {
    return this.framePos;
  }

  /** @internal A decoder may go past its reader's stream, straight to the file. */
  override 'sampled.undoable'<T>(job: Steps<T>): Steps<T> {
    const steps = super[undoable](job);
    if (this.frameSize > 1) return steps;
    const startFrame = this.framePos;
    return this.#source[rewindable](steps, () => this.framePos === startFrame);
  }

  /** @internal */
  override 'sampled.takeByte'(): number {
    const isByteWise = this.frameSize === 1 && this[bytesPerUnit]() === 1;
    // The last frame is left to `readInto`, which tells the source that the audio has ended.
    if (!isByteWise || this.#bytesLeft() <= 1 || this.readInto !== AudioInputStream.prototype.readInto) {
      return NO_BYTE_AT_HAND;
    }
    const byte = this.#source[takeByte]();
    if (byte >= 0) this.framePos++;
    return byte;
  }

  /** @internal */
  'sampled.unreadFrames'(): number {
    const length = this.getFrameLength();
    // A subclass that states a length of its own may count other frames than those that were read here.
    if (!(length >= 0 && length < Infinity) || (this.framePos > 0 && length !== this.frameLength)) return NOT_SPECIFIED;
    return Math.max(0, length - Math.max(0, this.framePos - putBackCount(this) / this[bytesPerUnit]()));
  }

  /** Skips by reading this class's own frames: a subclass that comes here through `super` has chosen not to see them. */
  #readPast(byteCount: number): Steps<number> {
    return discard(AudioInputStream.prototype.readInto.bind(this), this.frameSize, byteCount);
  }

  #bytesLeft(): number {
    return this.frameLength === NOT_SPECIFIED ? Infinity : (this.frameLength - this.framePos) * this.frameSize;
  }

  #isFileOfKnownLength(): boolean {
    return this.frameLength !== NOT_SPECIFIED && this.#source[isOpenedFile]();
  }
}

/** Returns the argument if it is an AudioInputStream. A forgotten `await` is the usual reason why it isn't. */
export function requireStream(stream: AudioInputStream): AudioInputStream {
  return requireInstance(stream, AudioInputStream, 'an AudioInputStream');
}

/**
 * Returns how many frames of a stream are still unread, according to its length, or `NOT_SPECIFIED` if the length is
 * unknown. A writer or a converter should use this in place of `getFrameLength()`, which includes the frames that were
 * already read or skipped.
 */
export function framesLeft(stream: AudioInputStream): number {
  return requireStream(stream)[unreadFrames]();
}
