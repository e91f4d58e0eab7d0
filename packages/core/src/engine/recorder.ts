import { channelMatrix, applyMatrix, type ChannelLayout, type MatrixRow } from '../convert/channel-matrix.js';
import { codecFor, type SampleCodec } from '../convert/sample-codec.js';
import type { LineCommand, Report, WireFormat } from './protocol.js';
import { SampleSource } from './frame-sources.js';
import { Interpolator } from './interpolator.js';
import { BLOCK_FRAMES } from './kernels/memory-map.js';
import { workspace } from './kernels/workspace.js';

export interface InputFormat extends ChannelLayout {
  readonly sampleRate: number;
}

interface Input extends InputFormat {
  readonly source: SampleSource;
  readonly interpolator: Interpolator;
  readonly matrix: MatrixRow[];
}

/** The engine's side of a TargetDataLine: it turns what the device captures into the line's format. */
export class Recorder {
  readonly #line: number;
  readonly #format: WireFormat;
  readonly #codec: SampleCodec;
  readonly #block: Float64Array;
  #input: Input | null = null;
  #serial = 0;
  #isStarted = false;
  #bytes = new Uint8Array(0);
  #byteCount = 0;
  #peak = 0;

  constructor({ line, format }: LineCommand & { type: 'open' }) {
    this.#line = line;
    this.#format = format;
    this.#codec = codecFor(format);
    this.#block = new Float64Array(BLOCK_FRAMES * format.channels);
  }

  /** A start, a stop or a flush: each begins afresh. */
  receive({ type, serial }: LineCommand): void {
    if (type === 'start' || type === 'stop') {
      this.#isStarted = type === 'start';
      this.#input = null;
    }
    this.#serial = serial;
    this.#byteCount = 0;
  }

  capture(samples: Float64Array, frameCount: number, format: InputFormat): void {
    if (!this.#isStarted) return;
    const { channels, source, interpolator, matrix } = this.#inputFor(format);
    source.append(samples, frameCount * channels);
    for (let ready; (ready = interpolator.framesReady(BLOCK_FRAMES)) > 0;) {
      const count = interpolator.pull(ready);
      applyMatrix(matrix, workspace().pulled, channels, this.#block);
      this.#encode(count * this.#format.channels);
    }
  }

  /** What has been captured since the last report, if it lasts at least `minSeconds`. */
  takeReport(minSeconds: number): Report | null {
    const { sampleRate, channels, bytesPerSample } = this.#format;
    if (this.#byteCount === 0 || this.#byteCount < minSeconds * sampleRate * channels * bytesPerSample) return null;
    const bytes = this.#bytes.slice(0, this.#byteCount);
    const level = Math.min(1, this.#peak);
    this.#byteCount = this.#peak = 0;
    return { type: 'captured', line: this.#line, serial: this.#serial, bytes, level };
  }

  #inputFor({ channels, mask, sampleRate }: InputFormat): Input {
    const input = this.#input;
    if (input?.channels === channels && input.mask === mask && input.sampleRate === sampleRate) return input;
    const source = new SampleSource(channels);
    const interpolator = new Interpolator(source, channels, sampleRate / this.#format.sampleRate);
    const matrix = channelMatrix({ channels, mask }, this.#format);
    return (this.#input = { channels, mask, sampleRate, source, interpolator, matrix });
  }

  #encode(sampleCount: number): void {
    const end = this.#byteCount + sampleCount * this.#codec.bytesPerSample;
    if (end > this.#bytes.length) {
      const larger = new Uint8Array(2 * end);
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    this.#codec.encode(this.#block, 0, this.#bytes, this.#byteCount, sampleCount);
    this.#byteCount = end;
    for (let i = 0; i < sampleCount; i++)
      if (Math.abs(this.#block[i]) > this.#peak) this.#peak = Math.abs(this.#block[i]);
  }
}
