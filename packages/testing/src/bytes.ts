import { asUint8Array, type AudioFormat, type Bytes } from '@sampled/core';

/** The bytes that a stream of this format reads together: 1 where the format doesn't say. */
export function frameSizeOf(format: AudioFormat): number {
  return Math.max(1, format.getFrameSize());
}

export function joinBytes(parts: readonly Bytes[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(asUint8Array(part), offset);
    offset += part.length;
  }
  return whole;
}

/** The offset of the first byte that differs or that only one array has, or -1. */
export function firstDifference(a: Uint8Array, b: Uint8Array): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) if (a[i] !== b[i]) return i;
  return a.length === b.length ? -1 : shared;
}

/** Repeatable random numbers from 0 up to 1. */
export function randomNumbers(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) | 0;
    return ((state ^ (state >>> 16)) >>> 0) / 2 ** 32;
  };
}

export function randomBytes(byteCount: number, seed: number): Uint8Array {
  const next = randomNumbers(seed);
  return new Uint8Array(byteCount).map(() => 256 * next());
}

/** Such as `1 frame` or `2 frames`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
