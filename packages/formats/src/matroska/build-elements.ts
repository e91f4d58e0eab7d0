// Builds the elements of EBML (RFC 8794).

import { ByteBuilder } from '@sampled/toolkit';
import { Id } from './elements.js';

/** A size of eight bytes with all its bits set, which means "unknown". */
const UNKNOWN_SIZE = [0x01, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff];

function bigEndian(value: number, byteCount: number): number[] {
  return Array.from({ length: byteCount }, (_, i) => Math.floor(value / 256 ** (byteCount - 1 - i)) % 256);
}

/** An unsigned number, or an id, in as few bytes as it needs. */
export function shortestBytes(value: number): number[] {
  return bigEndian(value, Math.ceil(value.toString(16).length / 2));
}

function sizeBytes(size: number, leastBytes = 1): number[] {
  let byteCount = leastBytes;
  while (size >= 2 ** (7 * byteCount) - 1) byteCount++;
  const bytes = bigEndian(size, byteCount);
  bytes[0] |= 0x100 >> byteCount;
  return bytes;
}

/** An element whose body is these parts, one after another. */
export function element(id: number, ...parts: ArrayLike<number>[]): Uint8Array {
  const size = parts.reduce((sum, part) => sum + part.length, 0);
  const builder = new ByteBuilder().bytes(shortestBytes(id)).bytes(sizeBytes(size));
  for (const part of parts) builder.bytes(part);
  return builder.build();
}

/** The id and size of an element. It is equally long for any size, and for -1, which is "unknown". */
export function elementHeader(id: number, size: number): number[] {
  return [...shortestBytes(id), ...(size < 0 ? UNKNOWN_SIZE : sizeBytes(size, UNKNOWN_SIZE.length))];
}

export function unsignedElement(id: number, value: number): Uint8Array {
  return element(id, shortestBytes(value));
}

/** A number in eight bytes, so that it can be replaced by any other. If it is signed, it must not be negative. */
export function wideElement(id: number, value: number): Uint8Array {
  return element(id, bigEndian(value, 8));
}

export function floatElement(id: number, value: number): Uint8Array {
  return element(id, new ByteBuilder().float64(value).build());
}

export function textElement(id: number, text: string): Uint8Array {
  return element(id, new TextEncoder().encode(text));
}

/** A short element, or while its value isn't known, a Void element that keeps its place. */
export function elementOrVoid(isKnown: boolean, built: Uint8Array): Uint8Array {
  const voidHeaderBytes = 2;
  return isKnown ? built : element(Id.void, new Uint8Array(built.length - voidHeaderBytes));
}
