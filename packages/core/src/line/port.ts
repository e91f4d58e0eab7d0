import { identityHashCode, requireNonNull } from '../lang/java-lang.js';
import { DataLine } from './data-line.js';
import { defineLineInterface, having, type LineClass, type LineInterface } from './line-class.js';
import { Line, LineInfo } from './line.js';

/**
 * An input or output of a mixer, such as its microphone or speaker. Its controls set the overall volume of that input
 * or output.
 */
export interface Port extends Line {
  /** Returns the name and direction of this port. */
  getLineInfo(): Port.Info;
}

const isMixer = having('getMixerInfo');

/** The {@link Port:interface Port} interface as a value. Use it with `instanceof`, and where Java has `Port.class`. */
export const Port: LineInterface<Port> & {
  /** The class that identifies a port, such as `Port.Info.SPEAKER`. */
  readonly Info: typeof PortInfo;
} = defineLineInterface('Port', Line, (line) => !(line instanceof DataLine || isMixer(line)), {
  get Info() {
    return PortInfo;
  },
});

/**
 * Identifies a port by its name and direction.
 *
 * Write `Port.Info` to use this class. The name `PortInfo` is exported only as a type.
 */
export class PortInfo extends LineInfo<Port> {
  /** A microphone. */
  static readonly MICROPHONE: PortInfo = new PortInfo(Port, 'MICROPHONE', true);
  /** A line-level input. */
  static readonly LINE_IN: PortInfo = new PortInfo(Port, 'LINE_IN', true);
  /** A CD drive. */
  static readonly COMPACT_DISC: PortInfo = new PortInfo(Port, 'COMPACT_DISC', true);
  /** Loudspeakers. */
  static readonly SPEAKER: PortInfo = new PortInfo(Port, 'SPEAKER', false);
  /** Headphones. */
  static readonly HEADPHONE: PortInfo = new PortInfo(Port, 'HEADPHONE', false);
  /** A line-level output. */
  static readonly LINE_OUT: PortInfo = new PortInfo(Port, 'LINE_OUT', false);

  readonly #name: string;
  readonly #isSource: boolean;

  /**
   * Describes a port.
   * @param isSource - true for an input such as a microphone, which is a source of audio for its mixer.
   */
  constructor(lineClass: LineClass<Port> | null, name: string, isSource: boolean) {
    super(lineClass);
    this.#name = name;
    this.#isSource = isSource;
  }

  /** Returns the port's name, such as `SPEAKER`. */
  getName(): string {
    return this.#name;
  }

  /** Returns whether audio enters the mixer through this port. */
  isSource(): boolean {
    return this.#isSource;
  }

  /** Returns whether `info` describes a port of the same name and direction. */
  override matches(info: LineInfo | null): boolean {
    const port = info as PortInfo;
    return (
      super.matches(info) && requireNonNull(this.#name, 'name') === port.getName() && this.#isSource === port.isSource()
    );
  }

  /** Returns whether `other` is the same object. */
  equals(other: unknown): boolean {
    return this === other;
  }

  /** Returns a hash code that is consistent with `equals`. */
  hashCode(): number {
    return identityHashCode(this);
  }

  /** Returns a description, such as `SPEAKER target port`. */
  override toString(): string {
    return `${this.#name} ${this.#isSource ? 'source' : 'target'} port`;
  }
}

export declare namespace Port {
  /** The class that identifies a port, such as `Port.Info.SPEAKER`. */
  type Info = PortInfo;
}
