import { type Call, historyOf, type Step } from '../interpreter.js';
import type { Program } from '../language.js';

/** A row of docs/differences.md. */
export interface Difference {
  /** The row's first cell. */
  name: string;
  /** A program that shows it, and the outcome of its last statement on each side. */
  example: Program;
  jdk: unknown;
  ours: unknown;
  /** Whether this explains the outcomes of a step. Without it, a random program may never show this difference. */
  allows?(step: Step, earlier: Step[]): boolean;
  /** The two sides are in different states afterwards, so the rest of the program is not compared. */
  endsComparison?: boolean;
}

export const throws = (name: string) => ({ throws: name });

/** The call of that name among those that made the value. */
export const madeBy = (value, method: string): Call | undefined =>
  historyOf(value).find((call) => call.method === method);

/** The stream that a step reads or asks. */
export const streamOf = ({ receiver, args }: Step) => receiver ?? args[0];

export const pcm = (bits: number, channels = 1, rate = 8000) =>
  `new AudioFormat(${rate}f, ${bits}, ${channels}, true, true)`;

/** Mono and big-endian. */
export const encoded = (encoding: string, bits: number) =>
  `new AudioFormat(AudioFormat.Encoding.${encoding}, 8000f, ${bits}, 1, ${Math.ceil(bits / 8)}, 8000f, true)`;

export const audio = (hex: string, format: string, frameCount: number) =>
  `new AudioInputStream(new ByteArrayInputStream(hex("${hex}")), ${format}, ${frameCount})`;
