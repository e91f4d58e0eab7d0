import { codecFor, type SampleCodec } from '../convert/sample-codec.js';
import type { AudioInputStream } from '../format/audio-input-stream.js';
import type { Steps } from '../steps/steps.js';
import { checkedCount } from '../io/transfer.js';
import type { MixingEngine } from '../engine/mixing-engine.js';
import { toWireFormat } from './line-formats.js';
import type { WireFormat } from '../engine/protocol.js';

/** A stream that takes the place of a microphone. It passes at its own rate, whether or not a line listens. */
export class OfflineInput {
  readonly #stream: AudioInputStream;
  readonly #format: WireFormat;
  readonly #frameSize: number;
  readonly #codec: SampleCodec;
  readonly #outputRate: number;
  #bytes = new Int8Array(0);
  #samples = new Float64Array(0);
  /** Bytes read and not yet heard. They outlast a `Sync` read that couldn't go on. */
  #byteCount = 0;
  #outputFrames = 0;
  #hasEnded = false;

  constructor(pcm: AudioInputStream, outputRate: number) {
    this.#stream = pcm;
    this.#format = toWireFormat(this.#stream.getFormat());
    this.#frameSize = this.#format.channels * this.#format.bytesPerSample;
    this.#codec = codecFor(this.#format);
    this.#outputRate = outputRate;
  }

  /** Reads what goes with the next `outputFrames`, or as much of it as the stream has right now. */
  *fetch(outputFrames: number): Steps<void> {
    const wanted = this.#framesFor(outputFrames) * this.#frameSize;
    if (this.#bytes.length < wanted) {
      const larger = new Int8Array(wanted);
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    while (this.#byteCount < wanted && !this.#hasEnded) {
      const room = wanted - this.#byteCount;
      const count = checkedCount(yield* this.#stream.readInto(this.#bytes, this.#byteCount, room), room);
      this.#hasEnded = count < 0;
      if (count <= 0) break;
      this.#byteCount += count;
    }
  }

  /** Hands the engine what was fetched, with silence for what wasn't there. */
  deliver(engine: MixingEngine, outputFrames: number): void {
    const { channels, bytesPerSample } = this.#format;
    const frames = this.#framesFor(outputFrames);
    const byteCount = Math.min(this.#byteCount, frames * this.#frameSize);
    if (this.#samples.length < frames * channels) this.#samples = new Float64Array(frames * channels);
    this.#codec.decode(this.#bytes, 0, this.#samples.fill(0), 0, byteCount / bytesPerSample);
    this.#bytes.copyWithin(0, byteCount, this.#byteCount);
    this.#byteCount -= byteCount;
    this.#outputFrames += outputFrames;
    engine.capture(this.#samples, frames, channels, this.#format.sampleRate, this.#format.mask);
  }

  #framesFor(outputFrames: number): number {
    const at = (frames: number): number => Math.floor((frames * this.#format.sampleRate) / this.#outputRate);
    return at(this.#outputFrames + outputFrames) - at(this.#outputFrames);
  }
}
