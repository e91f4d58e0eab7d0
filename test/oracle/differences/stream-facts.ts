// What the rules for streams ask about a step or its stream.
import { AudioInputStream } from 'sampled';
import type { Step } from '../interpreter.js';
import { madeBy } from './difference.js';

export const isThrown = (outcome, name: string) => outcome?.throws === `${name}Exception`;
export const wasCalled = (earlier: Step[], method: string, on) =>
  earlier.some((s) => s.method === method && s.receiver === on);
export const frameSizeOf = (stream) =>
  stream instanceof AudioInputStream ? Math.max(1, stream.getFormat().getFrameSize()) : 1;
export const countOf = (outcome) => (typeof outcome === 'string' ? outcome.length / 2 : outcome);
const openedFrom = (stream, argumentCount: number) =>
  madeBy(stream, 'getAudioInputStream')?.args.length === argumentCount;
export const isConverted = (stream) => openedFrom(stream, 2);
export const isG711 = (stream) => /LAW/.test(madeBy(stream, 'AudioInputStream')?.args[1]);
export const isFromFile = (stream) => openedFrom(stream, 1);

/** The array's size, the offset and the length of a read or a write. */
export function rangeOf({ method, receiver, args }: Step) {
  if (!/^(read|write|unread)$/.test(method)) return null;
  if (!receiver) return args.slice(1);
  return args[0] instanceof Int8Array ? [args[0].length, args[1] ?? 0, args[2] ?? args[0].length] : null;
}

export function hasBadRange(step: Step) {
  const [size, offset, length] = rangeOf(step) ?? [0, 0, 0];
  return offset < 0 || length < 0 || offset + length > size;
}
