import { Identity } from './identity.js';
import { defineLineInterface, having, type LineInterface } from './line-class.js';
import { Line } from './line.js';

/**
 * A real or virtual sound device, which provides lines. Lines are named from the mixer's point of view: a source line
 * brings audio to the mixer to be played, and a target line takes recorded audio from it.
 *
 * @example
 * ```ts device
 * import { AudioSystem, Clip, Line } from 'sampled';
 *
 * for (const info of AudioSystem.getMixerInfo()) console.log(info.getName());
 *
 * // Null selects the default mixer.
 * const mixer = AudioSystem.getMixer(null);
 * const clip = mixer.getLine(new Line.Info(Clip));
 * await clip.open(await AudioSystem.getAudioInputStream('flute.wav'));
 * console.log(mixer.getSourceLines().length); // 1
 * clip.close();
 * ```
 */
export interface Mixer extends Line {
  /** Returns the mixer's name, vendor, description and version. */
  getMixerInfo(): Mixer.Info;
  /**
   * Returns the kinds of source line that the mixer has. If `info` is given, it returns only those that satisfy `info`.
   */
  getSourceLineInfo(info?: Line.Info): Line.Info[];
  /**
   * Returns the kinds of target line that the mixer has. If `info` is given, it returns only those that satisfy `info`.
   */
  getTargetLineInfo(info?: Line.Info): Line.Info[];
  /** Returns whether `getLine` would return a line for `info`. */
  isLineSupported(info: Line.Info): boolean;
  /**
   * Returns a line that is not yet open. If `info` is a `DataLine.Info`, its last fully specified format becomes the
   * line's default format.
   * @throws IllegalArgumentException if the mixer has no such line.
   */
  getLine<L extends Line>(info: Line.Info<L>): L;
  /** Returns how many such lines can be open at once, or `NOT_SPECIFIED` if there is no limit. */
  getMaxLines(info: Line.Info): number;
  /** Returns the source lines that are open. */
  getSourceLines(): Line[];
  /** Returns the target lines that are open. */
  getTargetLines(): Line[];
  /**
   * Makes lines a group. Starting or stopping one of them then starts or stops them all, on the same frame.
   * @throws IllegalArgumentException if `isSynchronizationSupported` returns false for the lines.
   */
  synchronize(lines: readonly Line[], maintainSync: boolean): void;
  /**
   * Dissolves a group that `synchronize` made, or all groups if `lines` is null.
   * @throws IllegalArgumentException if the lines are not such a group.
   */
  unsynchronize(lines: readonly Line[] | null): void;
  /** Returns whether `synchronize` accepts these lines. */
  isSynchronizationSupported(lines: readonly Line[], maintainSync: boolean): boolean;
}

/**
 * Identifies a mixer by its name, vendor, description and version.
 *
 * Write `Mixer.Info` to use this class. The name `MixerInfo` is exported only as a type.
 */
export class MixerInfo extends Identity {
  readonly #name: string;
  readonly #vendor: string;
  readonly #description: string;
  readonly #version: string;

  /**
   * Describes a mixer.
   * @param name - the name by which a property such as `javax.sound.sampled.Clip=#name` selects the mixer.
   */
  constructor(name: string, vendor: string, description: string, version: string) {
    super();
    this.#name = name;
    this.#vendor = vendor;
    this.#description = description;
    this.#version = version;
  }

  /** Returns the mixer's name. */
  getName(): string {
    return this.#name;
  }

  /** Returns the name of the mixer's supplier. */
  getVendor(): string {
    return this.#vendor;
  }

  /** Returns a short description of the mixer. */
  getDescription(): string {
    return this.#description;
  }

  /** Returns the mixer's version. */
  getVersion(): string {
    return this.#version;
  }

  /** Returns the mixer's name and version. */
  override toString(): string {
    return `${this.#name}, version ${this.#version}`;
  }
}

/** The {@link Mixer:interface Mixer} interface as a value. Use it with `instanceof`. */
export const Mixer: LineInterface<Mixer> & {
  /** The class that identifies a mixer. */
  readonly Info: typeof MixerInfo;
} = defineLineInterface('Mixer', Line, having('getMixerInfo', 'getLine'), { Info: MixerInfo });

export declare namespace Mixer {
  /** The class that identifies a mixer. */
  type Info = MixerInfo;
}
