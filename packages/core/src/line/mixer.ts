import { Identity } from './identity.js';
import { defineLineInterface, having, type LineInterface } from './line-class.js';
import { Line } from './line.js';

/** A device, real or not, with lines. Source lines bring audio to it, and target lines take audio from it. */
export interface Mixer extends Line {
  /** Names this mixer. */
  getMixerInfo(): Mixer.Info;
  /** The kinds of source line it has: all, or those that satisfy `info`. */
  getSourceLineInfo(info?: Line.Info): Line.Info[];
  /** The kinds of target line it has: all, or those that satisfy `info`. */
  getTargetLineInfo(info?: Line.Info): Line.Info[];
  /** Whether `getLine` would give a line. */
  isLineSupported(info: Line.Info): boolean;
  /**
   * A line, not yet open. The last fully specified format of a `DataLine.Info` becomes its default.
   * @throws IllegalArgumentException if the mixer has no such line.
   */
  getLine<L extends Line>(info: Line.Info<L>): L;
  /** How many such lines can be open at once, or NOT_SPECIFIED if there is no limit. */
  getMaxLines(info: Line.Info): number;
  /** The source lines that are open. */
  getSourceLines(): Line[];
  /** The target lines that are open. */
  getTargetLines(): Line[];
  /**
   * Ties lines together: starting or stopping one starts or stops them all, on the same frame.
   * @throws IllegalArgumentException unless `isSynchronizationSupported` is true of them.
   */
  synchronize(lines: readonly Line[], maintainSync: boolean): void;
  /**
   * Unties a group that was given to `synchronize`, or all groups for null.
   * @throws IllegalArgumentException if the lines are not such a group.
   */
  unsynchronize(lines: readonly Line[] | null): void;
  /** Whether `synchronize` takes these lines. */
  isSynchronizationSupported(lines: readonly Line[], maintainSync: boolean): boolean;
}

/** Names a mixer. */
export class MixerInfo extends Identity {
  readonly #name: string;
  readonly #vendor: string;
  readonly #description: string;
  readonly #version: string;

  /** @param name What properties such as `javax.sound.sampled.Clip=#name` call the mixer. */
  constructor(name: string, vendor: string, description: string, version: string) {
    super();
    this.#name = name;
    this.#vendor = vendor;
    this.#description = description;
    this.#version = version;
  }

  /** The mixer's name. */
  getName(): string {
    return this.#name;
  }

  /** Who supplies it. */
  getVendor(): string {
    return this.#vendor;
  }

  /** What it is. */
  getDescription(): string {
    return this.#description;
  }

  /** Its version. */
  getVersion(): string {
    return this.#version;
  }

  /** The name and version. */
  override toString(): string {
    return `${this.#name}, version ${this.#version}`;
  }
}

/** The Mixer interface as a value, for `instanceof`. */
export const Mixer: LineInterface<Mixer> & {
  /** Names a mixer. */
  readonly Info: typeof MixerInfo;
} = defineLineInterface('Mixer', Line, having('getMixerInfo', 'getLine'), { Info: MixerInfo });

export declare namespace Mixer {
  /** Names a mixer. */
  type Info = MixerInfo;
}
