import { identityHashCode, requireNonNull } from '../lang/java-lang.js';
import { DataLine } from './data-line.js';
import { defineLineInterface, having, type LineClass, type LineInterface } from './line-class.js';
import { Line, LineInfo } from './line.js';

/** A socket of a mixer, such as its speaker or microphone. Its controls set the overall volume there. */
export interface Port extends Line {
  /** Names this port. */
  getLineInfo(): Port.Info;
}

const isMixer = having('getMixerInfo');

/** The Port interface as a value: for `instanceof`, and where Java has `Port.class`. */
export const Port: LineInterface<Port> & {
  /** Names a port. */
  readonly Info: typeof PortInfo;
} = defineLineInterface('Port', Line, (line) => !(line instanceof DataLine || isMixer(line)), {
  get Info() {
    return PortInfo;
  },
});

/** Names a port. */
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

  /** @param isSource True for an input, which is a source to its mixer. */
  constructor(lineClass: LineClass<Port> | null, name: string, isSource: boolean) {
    super(lineClass);
    this.#name = name;
    this.#isSource = isSource;
  }

  /** Such as `SPEAKER`. */
  getName(): string {
    return this.#name;
  }

  /** Whether audio enters the mixer here. */
  isSource(): boolean {
    return this.#isSource;
  }

  /** Whether `info` names a port of the same name and direction. */
  override matches(info: LineInfo | null): boolean {
    const port = info as PortInfo;
    return (
      super.matches(info) && requireNonNull(this.#name, 'name') === port.getName() && this.#isSource === port.isSource()
    );
  }

  /** True only of the same object. */
  equals(other: unknown): boolean {
    return this === other;
  }

  /** Goes with `equals`. */
  hashCode(): number {
    return identityHashCode(this);
  }

  /** Such as `SPEAKER target port`. */
  override toString(): string {
    return `${this.#name} ${this.#isSource ? 'source' : 'target'} port`;
  }
}

export declare namespace Port {
  /** Names a port. */
  type Info = PortInfo;
}
