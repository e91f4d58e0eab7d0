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

/** The options of an {@link OfflineMixer}. */
export interface OfflineMixerOptions {
  /** The name in the mixer's `Mixer.Info`. The default is `Offline`. */
  name?: string;
  /**
   * Whether an awaited read of the output waits for the program to supply audio. The default is false, and a
   * SourceDataLine that runs out of data then plays silence, as on a device. If it is true:
   *
   * - The read waits for the first line to start.
   * - If a started SourceDataLine runs out of data, the read waits until that line is written to, drained, stopped or
   *   closed.
   * - When a line ends, the read lets the program react before it renders the next frame.
   */
  waitForWriters?: boolean;
  /**
   * The audio system that decodes the streams given to this mixer. By default, each stream is decoded by the system
   * that opened it.
   */
  system?: AudioSystemInstance;
}

/**
 * A mixer that renders to a stream in place of a device. Its clock advances only as you read its output, so the result
 * is exact to the frame, and rendering isn't tied to real time.
 *
 * @example
 * ```ts
 * import { AudioFileFormat, AudioFormat, AudioInputStream, AudioSystem, Clip, Line, OfflineMixer } from 'sampled';
 *
 * const format = new AudioFormat(48_000, 16, 2, true, false);
 * const mixer = new OfflineMixer(format);
 * const drums = mixer.getLine(new Line.Info(Clip));
 * await drums.open(await AudioSystem.getAudioInputStream('drums.wav'));
 * drums.loop(Clip.LOOP_CONTINUOUSLY);
 *
 * // The output has no end, so take three seconds of it.
 * const output = new AudioInputStream(mixer.getAudioInputStream(), format, 3 * 48_000);
 * await AudioSystem.write(output, AudioFileFormat.Type.WAVE, 'three-bars.wav');
 * console.log((await AudioSystem.getAudioFileFormat('three-bars.wav')).getFrameLength()); // 144000
 * ```
 */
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
   * Creates a mixer.
   * @param format - the format of the output, which must be PCM, float or G.711.
   * @throws IllegalArgumentException if the format has another encoding, or is not fully specified.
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
   * Returns a stream of the mixed output. Each read renders only the frames that it asks for. The stream doesn't end
   * until you close it, so to take a part, wrap it in an AudioInputStream with a length. All streams from this method
   * share the mixer's clock.
   */
  getAudioInputStream(): AudioInputStream {
    const output: OfflineOutput = new OfflineOutput(
      (bytes, offset, length) => this.#readers.inTurn(this.#render(bytes, offset, length, output)),
      this.#changed,
    );
    return new AudioInputStream(output, this.#format, NOT_SPECIFIED);
  }

  /**
   * Sets the audio that the mixer's TargetDataLines record from now on. The mixer reads this stream as you read the
   * output. When the stream ends, the lines record silence.
   * @throws IllegalArgumentException if the argument is neither null nor an AudioInputStream that can be decoded, or if
   * it comes from this mixer's own output.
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

  /** Connects the lines to an engine in this thread. */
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
