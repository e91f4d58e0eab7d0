import { codecFor, type SampleCodec } from '../convert/sample-codec.js';
import type { AudioFormat } from '../format/audio-format.js';
import { AudioInputStream } from '../format/audio-input-stream.js';
import { NOT_SPECIFIED } from '../format/not-specified.js';
import { withUpstream } from '../io/upstream.js';
import { checkRange } from '../lang/bytes.js';
import { CallQueue } from '../io/unawaited/call-queue.js';
import { nextTurn } from '../steps/event-loop.js';
import { waitInQueue } from '../steps/time-budget.js';
import { IllegalArgumentException, LineUnavailableException } from '../lang/exceptions.js';
import { InputStream } from '../io/input-stream.js';
import { requireInstance } from '../lang/java-lang.js';
import { Signal } from '../steps/signal.js';
import { breathe, waitFor, type Steps } from '../steps/steps.js';
import { fillFrom } from '../io/transfer.js';
import { Mixer } from '../line/mixer.js';
import { TargetDataLine } from '../line/target-data-line.js';
import type { AudioSystemInstance } from '../system/audio-system-instance.js';
import { decodeFor } from './decoding.js';
import { EngineMixer } from './engine-mixer.js';
import { MixingEngine } from '../engine/mixing-engine.js';
import type { EngineLink, EngineListener } from './host.js';
import { toWireFormat } from './line-formats.js';
import { OfflineInput } from './offline-input.js';
import type { WireFormat } from '../engine/protocol.js';

const CHUNK_SAMPLES = 16_384;

/** How an `OfflineMixer` is named, and how it treats writers that fall behind. */
export interface OfflineMixerOptions {
  /** Its name in `Mixer.Info`. Default: `Offline`. */
  name?: string;
  /**
   * Makes an awaited read wait for the first line to start, and for a started SourceDataLine that has run dry, until it
   * is written to, drained, stopped or closed. Where a line ends, the read lets the program act before
   * it goes on. Without it a dry line gives silence, as on a device. Default: false.
   */
  waitForWriters?: boolean;
  /** The audio system whose converters decode the streams that it is given. Default: the one that opened each stream. */
  system?: AudioSystemInstance;
}

/** A mixer with no device. Its clock moves only as its output is read, so it renders exactly, and at any speed. */
export class OfflineMixer extends EngineMixer {
  readonly #format: AudioFormat;
  readonly #wire: WireFormat;
  readonly #codec: SampleCodec;
  readonly #engine: MixingEngine;
  readonly #samples: Float64Array;
  readonly #waitsForWriters: boolean;
  readonly #system: AudioSystemInstance | undefined;
  readonly #changed = new Signal();
  readonly #readers = new CallQueue();
  #listener: EngineListener | null = null;
  #input: OfflineInput | null = null;

  /**
   * @param format That of its output: PCM, float or G.711.
   * @throws IllegalArgumentException if it is not, or is not fully specified.
   */
  constructor(format: AudioFormat, options?: OfflineMixerOptions) {
    super(new Mixer.Info(options?.name ?? 'Offline', 'sampled', 'Renders as its output is read', '1'), {
      system: options?.system,
    });
    this.#system = options?.system;
    this.#format = format;
    this.#wire = asArgument(() => toWireFormat(format));
    this.#codec = codecFor(this.#wire);
    const { sampleRate, channels, mask } = this.#wire;
    this.#samples = new Float64Array(Math.ceil(CHUNK_SAMPLES / channels) * channels);
    this.#waitsForWriters = options?.waitForWriters ?? false;
    this.#engine = new MixingEngine({
      sampleRate,
      channels,
      channelMask: mask,
      report: (report) => this.#listener?.receive(report),
      reportIntervalMillis: 0,
    });
    EngineMixer.connectionOf(this).isEngineLasting = true;
  }

  /**
   * The mixed output. Each read renders the frames it asks for, and no more. It has no end until it is closed: wrap it
   * in an AudioInputStream with a length to take a part. All such streams share the mixer's one clock.
   */
  getAudioInputStream(): AudioInputStream {
    const output: OfflineOutput = new OfflineOutput(
      (bytes, offset, length) => this.#readers.inTurn(this.#render(bytes, offset, length, output)),
      this.#changed,
    );
    return new AudioInputStream(output, this.#format, NOT_SPECIFIED);
  }

  /**
   * Sets what its TargetDataLines hear from now on. The stream is read as the output is, and silence follows it.
   * @throws IllegalArgumentException if it is not an AudioInputStream that can be decoded, or null, or if it comes
   * from this mixer's own output.
   */
  setInput(stream: AudioInputStream | null): void {
    if (stream) {
      for (const source of withUpstream(requireInstance(stream, AudioInputStream, 'an AudioInputStream'))) {
        if (source instanceof OfflineOutput && source.changed === this.#changed) {
          throw new IllegalArgumentException("A mixer's output can't be its own input: each would wait for the other");
        }
      }
    }
    this.#input = stream
      ? asArgument(() => new OfflineInput(decodeFor({ system: this.#system }, stream), this.#wire.sampleRate))
      : null;
  }

  /** Joins the lines to an engine in this thread. */
  protected connect(listener: EngineListener): EngineLink {
    this.#listener = listener;
    return {
      send: (command) => {
        this.#engine.receive(command);
        this.#changed.notifyAll();
      },
      close: () => {},
    };
  }

  *#render(bytes: Int8Array, offset: number, length: number, output: OfflineOutput): Steps<number> {
    return yield* fillFrom((done) => this.#renderChunk(bytes, offset + done, length - done, output), length);
  }

  *#renderChunk(bytes: Int8Array, offset: number, length: number, output: OfflineOutput): Steps<number> {
    const engine = this.#engine;
    const { channels, bytesPerSample } = this.#wire;
    const waits = this.#waitsForWriters;
    let frames = 0;
    let input: OfflineInput | null = null;
    // Any wait may have changed the lines or the input.
    while (frames === 0 || input !== this.#input) {
      while (waits && !output.isClosed && engine.framesBeforeGap(1) === 0) {
        yield* this.#changed.wait();
        yield* letProgramAct();
      }
      if (output.isClosed) return -1;
      frames = this.#fitRecorders(Math.min(length / bytesPerSample, this.#samples.length) / channels);
      input = this.#input;
      if (input) yield* input.fetch(frames);
      if (waits) frames = engine.framesBeforeGap(frames);
    }
    const meetsGap = waits && engine.framesBeforeGap(frames + 1) <= frames;

    if (input) input.deliver(engine, frames);
    else if (engine.needsInput()) engine.capture(this.#samples.fill(0), frames, channels);
    engine.render(this.#samples, frames);
    this.#codec.encode(this.#samples, 0, bytes, offset, frames * channels);
    engine.publish();
    if (meetsGap) yield* letProgramAct();
    else if (frames * channels * bytesPerSample < length) yield* breathe();
    yield* this.#letReadersCatchUp();
    return frames * channels * bytesPerSample;
  }

  #recorders(): TargetDataLine[] {
    return this.#engine.needsInput() ? this.getTargetLines().filter((line) => line instanceof TargetDataLine) : [];
  }

  /** Cuts a chunk to a quarter of the shortest TargetDataLine's buffer. */
  #fitRecorders(frames: number): number {
    for (const line of this.#recorders()) {
      const seconds = line.getBufferSize() / line.getFormat().getFrameSize() / line.getFormat().getSampleRate();
      frames = Math.min(frames, Math.ceil((seconds * this.#wire.sampleRate) / 4));
    }
    return frames;
  }

  /** Waits for as long as a TargetDataLine's reader keeps taking frames, so that it neither overflows nor lags. */
  *#letReadersCatchUp(): Steps<void> {
    for (const line of this.#recorders()) {
      for (let before = line.getBufferSize(); line.available() > 0 && line.available() < before;) {
        before = line.available();
        yield* letProgramAct();
      }
    }
  }
}

/** Lets listeners and released calls run. An awaited call may queue for its time before it resolves, so this does too. */
function* letProgramAct(): Steps<void> {
  yield* waitFor(
    () => nextTurn().then(waitInQueue),
    () => {},
  );
}

class OfflineOutput extends InputStream {
  isClosed = false;
  readonly #render: InputStream['readInto'];
  readonly changed: Signal;

  constructor(render: InputStream['readInto'], changed: Signal) {
    super();
    this.#render = render;
    this.changed = changed;
  }

  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    checkRange(bytes, offset, length);
    return this.isClosed ? -1 : yield* this.#render(bytes, offset, length);
  }

  override close(): void {
    this.isClosed = true;
    this.changed.notifyAll();
  }

  override 'sampled.isLive'(): boolean {
    return true;
  }
}

/** A format that no line could open is, to a constructor or a setter, a bad argument. */
function asArgument<T>(make: () => T): T {
  try {
    return make();
  } catch (error) {
    if (error instanceof LineUnavailableException) throw new IllegalArgumentException(error.message);
    throw error;
  }
}
