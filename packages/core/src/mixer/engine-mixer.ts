import { getSetting } from '../config/settings.js';
import { NOT_SPECIFIED } from '../format/not-specified.js';
import { IllegalArgumentException } from '../lang/exceptions.js';
import { requireInstance, requireNonNull } from '../lang/java-lang.js';
import { Clip } from '../line/clip.js';
import { DataLineInfo } from '../line/data-line.js';
import { LineEvent } from '../line/line-event.js';
import { Line, requireLineInfo } from '../line/line.js';
import { Mixer } from '../line/mixer.js';
import { Port } from '../line/port.js';
import { SourceDataLine } from '../line/source-data-line.js';
import { TargetDataLine } from '../line/target-data-line.js';
import { decodeFor } from './decoding.js';
import { Connection } from './connection.js';
import type { EngineLink, EngineListener, EngineMixerOptions } from './host.js';
import { defaultFormatOf, engineLineInfo } from './line-formats.js';
import { BaseLine } from './lines/base-line.js';
import { EngineClip } from './lines/engine-clip.js';
import { EngineDataLine, type LineOwner } from './lines/engine-data-line.js';
import { EnginePort } from './lines/engine-port.js';
import { EngineSourceLine } from './lines/engine-source-line.js';
import { EngineTargetLine } from './lines/engine-target-line.js';
import { ReverbControls } from './reverb-controls.js';

/**
 * A base class for a mixer whose lines run on a {@link sampled/engine!MixingEngine MixingEngine}. To add a sound
 * device, extend this class and implement `connect`. The class provides Clips, data lines, Ports, controls, events and
 * `synchronize`. A {@link MixerProvider} makes the mixer available through `AudioSystem`.
 *
 * @example
 * ```ts
 * import { AudioSystem, Clip, type EngineLink, type EngineListener, EngineMixer, Line, Mixer } from 'sampled';
 * import { MixingEngine } from 'sampled/engine';
 *
 * class TimerMixer extends EngineMixer {
 *   protected connect(listener: EngineListener): EngineLink {
 *     const engine = new MixingEngine({ sampleRate: 48_000, channels: 2, report: (each) => listener.receive(each) });
 *     const block = new Float32Array(2 * 480);
 *     const timer = setInterval(() => {
 *       // A real mixer would send the block to its device.
 *       engine.render(block, 480);
 *       engine.publish();
 *     }, 10);
 *     return { send: (command) => engine.receive(command), close: () => clearInterval(timer) };
 *   }
 * }
 *
 * const mixer = new TimerMixer(new Mixer.Info('Timer', 'example', 'Plays to no device', '1'), { input: false });
 * const clip = mixer.getLine(new Line.Info(Clip));
 * await clip.open(await AudioSystem.getAudioInputStream('flute.wav'));
 * clip.start();
 * await clip.drain();
 * console.log(clip.getFramePosition()); // 11025
 * clip.close();
 * ```
 */
export abstract class EngineMixer extends BaseLine implements Mixer {
  readonly #info: Mixer.Info;
  readonly #options: EngineMixerOptions;
  readonly #owner: LineOwner;
  readonly #ports: EnginePort[];
  readonly #openLines = new Set<Line>();
  readonly #groups = new Set<readonly EngineDataLine[]>();
  #isOpen = false;
  #wasOpenedDirectly = false;

  /** Creates the mixer. It doesn't connect to the device yet. */
  constructor(info: Mixer.Info, options: EngineMixerOptions = {}) {
    super();
    this.#info = requireNonNull(info, 'the mixer info');
    this.#options = options;
    const connection: Connection = new Connection({
      options,
      connect: (listener) => this.connect(listener),
      onConnected: () => {
        // The engine may run in a thread that has no properties.
        connection.send({ type: 'kernels', wantsSimd: getSetting('sampled.simd') });
        for (const port of this.#ports) port.settings.sendAll();
        reverb.sendAll();
      },
      onLost: () => this.#setOpenedDirectly(false),
    });
    const reverb = new ReverbControls(connection);
    if (options.output ?? true) this.controls = reverb.controls;
    this.#owner = {
      connection,
      loading: new Set(),
      noteOpen: (line, isOpen) => this.#noteOpen(line, isOpen),
      decode: (stream) => decodeFor(options, stream),
    };
    this.#ports = [Port.Info.SPEAKER, Port.Info.MICROPHONE].map((port) => new EnginePort(this.#owner, port));
  }

  /**
   * Starts an engine, or connects to a running one, and returns the link to it. The mixer calls this method when its
   * first line opens, and again if a line opens after the link has closed. If you return a promise, the mixer's calls
   * on the link wait for it, and a rejection closes the lines.
   * @throws LineUnavailableException to make the line's `open` fail.
   */
  protected abstract connect(listener: EngineListener): EngineLink | Promise<EngineLink>;

  /** @internal */
  static connectionOf(mixer: EngineMixer): Connection {
    return mixer.#owner.connection;
  }

  /** Returns the mixer's name, vendor, description and version. */
  getMixerInfo(): Mixer.Info {
    return this.#info;
  }

  /** Returns a description of this line, whose kind is `Mixer`. */
  getLineInfo(): Line.Info {
    return new Line.Info(Mixer);
  }

  /**
   * Connects to the device, and stays connected until `close`. You don't need to call it before you open a line,
   * because an open line keeps the mixer connected.
   * @throws LineUnavailableException if the device is unavailable.
   */
  open(): void {
    this.#setOpenedDirectly(true);
  }

  /** Closes the mixer and all its lines. */
  close(): void {
    for (const line of [...this.#openLines, ...this.#owner.loading]) line.close();
    this.#setOpenedDirectly(false);
  }

  /** Returns whether the mixer, or one of its lines, has been opened. */
  isOpen(): boolean {
    return this.#isOpen;
  }

  /**
   * Returns the kinds of source line that the mixer has. If `info` is given, it returns only those that satisfy `info`.
   */
  getSourceLineInfo(info?: Line.Info): Line.Info[] {
    return this.#offers(info).filter(isSource);
  }

  /**
   * Returns the kinds of target line that the mixer has. If `info` is given, it returns only those that satisfy `info`.
   */
  getTargetLineInfo(info?: Line.Info): Line.Info[] {
    return this.#offers(info).filter((offer) => !isSource(offer));
  }

  /** Returns whether `getLine` would return a line for `info`. */
  isLineSupported(info: Line.Info): boolean {
    return this.#offers(requireLineInfo(info)).length > 0;
  }

  /**
   * Returns a new line that is not yet open, or one of the mixer's two Ports.
   * @throws IllegalArgumentException if the mixer has no such line.
   */
  getLine<L extends Line>(info: Line.Info<L>): L {
    const [offer] = this.#offers(requireLineInfo(info));
    if (!offer) throw new IllegalArgumentException(`Line unsupported: ${info}`);
    return (this.#ports.find((port) => port.getLineInfo() === offer) ?? this.#newLine(offer, info)) as Line as L;
  }

  /**
   * Returns `NOT_SPECIFIED` for data lines, which have no limit, 1 for a Port, and 0 for a line that the mixer doesn't
   * have.
   */
  getMaxLines(info: Line.Info): number {
    const [offer] = this.#offers(requireLineInfo(info));
    return !offer ? 0 : offer instanceof Port.Info ? 1 : NOT_SPECIFIED;
  }

  /** Returns the source lines that are open. */
  getSourceLines(): Line[] {
    return [...this.#openLines].filter((line) => isSource(line.getLineInfo()));
  }

  /** Returns the target lines that are open. */
  getTargetLines(): Line[] {
    return [...this.#openLines].filter((line) => !isSource(line.getLineInfo()));
  }

  /** Returns true for any Clips and data lines of this mixer, because they share one clock. */
  isSynchronizationSupported(lines: readonly Line[], _maintainSync: boolean): boolean {
    const isOurs = (line: Line): boolean =>
      line instanceof EngineDataLine && line.connection === this.#owner.connection;
    return requireLines(lines).length > 0 && lines.every(isOurs);
  }

  /**
   * Makes lines a group. `start`, `loop` or `stop` on one of them then acts on them all, on the same frame. The lines
   * leave any group that they were in.
   * @throws IllegalArgumentException if one of the lines is not a Clip or a data line of this mixer.
   */
  synchronize(lines: readonly Line[], maintainSync: boolean): void {
    if (!this.isSynchronizationSupported(lines, maintainSync)) {
      throw new IllegalArgumentException(
        `Only Clips and data lines of ${this.#info.getName()} can be synchronized here`,
      );
    }
    const group = [...new Set(lines as readonly EngineDataLine[])];
    for (const earlier of new Set(group.map((line) => line.group))) {
      this.#groups.delete(earlier);
      this.#tie(earlier.filter((line) => !group.includes(line)));
    }
    this.#tie(group);
  }

  /**
   * Dissolves a group that `synchronize` made, or all groups if `lines` is null.
   * @throws IllegalArgumentException if the lines are not exactly one group.
   */
  unsynchronize(lines: readonly Line[] | null): void {
    const given = new Set(lines && requireLines(lines));
    const groups = [...this.#groups].filter(
      (group) => !lines || (group.length === given.size && group.every((line) => given.has(line))),
    );
    if (lines && groups.length === 0) throw new IllegalArgumentException('These lines are not a synchronized group');
    for (const group of groups) {
      this.#groups.delete(group);
      for (const line of group) line.group = [line];
      for (const line of group) line.resumeCalls();
    }
  }

  /** Returns the mixer's name and version. */
  override toString(): string {
    return `${this.#info}`;
  }

  #tie(group: readonly EngineDataLine[]): void {
    if (group.length > 0) this.#groups.add(group);
    for (const line of group) line.group = group;
    group[0]?.resumeCalls();
  }

  #offers(request?: Line.Info): Line.Info[] {
    const { output = true, input = true } = this.#options;
    return [
      ...(output ? [engineLineInfo(SourceDataLine), engineLineInfo(Clip), Port.Info.SPEAKER] : []),
      ...(input ? [engineLineInfo(TargetDataLine), Port.Info.MICROPHONE] : []),
    ].filter((offer) => !request || requireLineInfo(request).matches(offer));
  }

  #newLine(offer: Line.Info, info: Line.Info): Line {
    const bufferSize = info instanceof DataLineInfo ? info.getMaxBufferSize() : NOT_SPECIFIED;
    const request = { format: defaultFormatOf(info), bufferSize };
    if (offer.getLineClass() === Clip) return new EngineClip(this.#owner, request);
    return new (isSource(offer) ? EngineSourceLine : EngineTargetLine)(this.#owner, request);
  }

  #setOpenedDirectly(isOpen: boolean): void {
    this.#owner.connection.hold(isOpen);
    this.#wasOpenedDirectly = isOpen;
    this.#announce();
  }

  #noteOpen(line: Line, isOpen: boolean): void {
    if (isOpen) this.#openLines.add(line);
    else this.#openLines.delete(line);
    this.#announce();
  }

  #announce(): void {
    const isOpen = this.#wasOpenedDirectly || this.#openLines.size > 0;
    if (isOpen !== this.#isOpen) this.emit(isOpen ? LineEvent.Type.OPEN : LineEvent.Type.CLOSE, NOT_SPECIFIED);
    this.#isOpen = isOpen;
  }
}

function requireLines(lines: readonly Line[]): readonly Line[] {
  return requireInstance(lines, Array, 'an array of lines');
}

function isSource(info: Line.Info): boolean {
  return info instanceof Port.Info ? info.isSource() : info.getLineClass() !== TargetDataLine;
}
