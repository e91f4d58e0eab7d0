import { type AudioInputStream, framesLeft } from '../format/audio-input-stream.js';
import type { InputStream } from '../io/input-stream.js';
import { framePosition, guard, isLive, upstream } from '../io/internals.js';
import { type OutputExtent, OutputStream } from '../io/output-stream.js';
import { isPaced } from '../io/pacing.js';
import { IOException } from '../lang/exceptions.js';
import { CloseState } from '../steps/signal.js';
import { type Steps, withOwnWaits } from '../steps/steps.js';

/** Closing a live stream is how a recording is ended, so its target gets this long for each of the last writes. */
const LAST_WRITE_MILLIS = 2000;

/** The progress of `AudioSystem.write`, as its `onProgress` callback receives it. */
export interface WriteProgress {
  /** The number of frames that have been read from the stream, counted after any decoding. */
  frameCount: number;
  /** The total number of frames to write, or `NOT_SPECIFIED` if it is unknown. */
  frameLength: number;
  /** The number of bytes that have been written. */
  byteCount: number;
}

/** A stream, and what it reads from for as long as that is a single stream. */
function chainOf(stream: InputStream): InputStream[] {
  const chain = [stream];
  for (const each of chain) if (each[upstream]().length === 1) chain.push(each[upstream]()[0]);
  return chain;
}

/** The target of one write. It passes live audio on at once, reports progress, and gives up when the audio is closed. */
export class WatchedTarget extends OutputStream {
  readonly #target: OutputStream;
  readonly #audio: AudioInputStream;
  readonly #onProgress: ((progress: WriteProgress) => void) | undefined;
  readonly #chain: InputStream[];
  readonly #isLive: boolean;
  readonly #isPaced: boolean;
  readonly #firstFrame: number;
  readonly #frameLength: number;
  readonly #state = new CloseState();
  #byteCount = 0;
  #isWriting = false;
  #hasRecordingEnded = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** @param audio - the stream that the file's writer is given. */
  constructor(target: OutputStream, audio: AudioInputStream, onProgress?: (progress: WriteProgress) => void) {
    super();
    this.#target = target;
    this.#audio = audio;
    this.#onProgress = onProgress;
    this.#isLive = audio[isLive]();
    this.#isPaced = isPaced(audio);
    this.#firstFrame = audio[framePosition]();
    this.#frameLength = framesLeft(audio);
    this.#chain = chainOf(audio);
    for (const stream of this.#chain) stream[guard]().onClose = this.#onAudioClosed;
  }

  override *writeFrom(bytes: Int8Array, offset: number, length: number): Steps<void> {
    yield* this.#watch(this.#target.writeFrom(bytes, offset, length));
    if (this.#isPaced) yield* this.flushOut();
    this.#byteCount += length;
    this.reportProgress();
  }

  override *flushOut(): Steps<void> {
    yield* this.#watch(this.#target.flushOut());
  }

  override getExtent(): OutputExtent | null {
    return this.#target.getExtent();
  }

  reportProgress(): void {
    const frameCount = this.#audio[framePosition]() - this.#firstFrame;
    this.#onProgress?.({ frameCount, frameLength: this.#frameLength, byteCount: this.#byteCount });
  }

  stopWatching(): void {
    for (const stream of this.#chain) stream[guard]().onClose = null;
  }

  *#watch(write: Steps<void>): Steps<void> {
    this.#isWriting = true;
    if (this.#hasRecordingEnded) this.#onAudioClosed();
    try {
      yield* this.#state.interrupting(withOwnWaits(write));
    } finally {
      this.#isWriting = false;
      clearTimeout(this.#timer);
      this.#timer = undefined;
    }
  }

  /** Outside a write, it may be an edit that closes its input. If it is the caller, the next read fails. */
  readonly #onAudioClosed = (): void => {
    this.#hasRecordingEnded = this.#isLive;
    if (!this.#isWriting) return;
    const giveUp = (): unknown => this.#state.close(new IOException('Stream closed while its target took no bytes'));
    if (this.#isLive) this.#timer ??= setTimeout(giveUp, LAST_WRITE_MILLIS);
    else giveUp();
  };
}
