import { ArrayIndexOutOfBoundsException, asUint8Array, type Bytes } from '@sampled/core';
import type { ByteBuffer } from '../nio/byte-buffer.js';

/** One byte, an array or so many of its bytes from an offset on, or the rest of a buffer. */
export type ByteArguments = [source: number | Bytes | ByteBuffer] | [bytes: Bytes, offset: number, count: number];

/** The bytes that the arguments stand for. A buffer moves to its limit. */
export function takeBytes([source, offset = 0, count]: ByteArguments): Uint8Array {
  if (typeof source === 'number') return Uint8Array.of(source);
  if (!ArrayBuffer.isView(source)) {
    const rest = source.remainingBytes();
    source.position(source.limit());
    return asUint8Array(rest);
  }
  const end = offset + (count ?? source.length);
  if (offset < 0 || end < offset || end > source.length) throw new ArrayIndexOutOfBoundsException();
  return asUint8Array(source).subarray(offset, end);
}

/** A running checksum of bytes, like `java.util.zip.Checksum`. */
export interface Checksum {
  /** Adds bytes. */
  update(...bytes: ByteArguments): void;
  /** The checksum of the bytes so far, from 0 to 2³² − 1. */
  getValue(): number;
  /** Forgets the bytes so far. */
  reset(): void;
}

let crcTable: Int32Array | undefined;

function crcOfByte(byte: number): number {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
}

/** `java.util.zip.CRC32`: the checksum of ZIP and PNG files. */
export class CRC32 implements Checksum {
  #crc = -1;

  /** Adds bytes. */
  update(...args: ByteArguments): void {
    const table = (crcTable ??= Int32Array.from({ length: 256 }, (_, byte) => crcOfByte(byte)));
    const bytes = takeBytes(args);
    let crc = this.#crc;
    for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
    this.#crc = crc;
  }

  /** The checksum of the bytes so far, from 0 to 2³² − 1. */
  getValue(): number {
    return ~this.#crc >>> 0;
  }

  /** Forgets the bytes so far. */
  reset(): void {
    this.#crc = -1;
  }
}

const ADLER_MODULUS = 65_521;

/** `java.util.zip.Adler32`: the checksum of RFC 1950. */
export class Adler32 implements Checksum {
  #sum = 1;
  #sumOfSums = 0;

  /** Adds bytes. */
  update(...args: ByteArguments): void {
    for (const byte of takeBytes(args)) {
      this.#sum = (this.#sum + byte) % ADLER_MODULUS;
      this.#sumOfSums = (this.#sumOfSums + this.#sum) % ADLER_MODULUS;
    }
  }

  /** The checksum of the bytes so far, from 0 to 2³² − 1. */
  getValue(): number {
    return this.#sumOfSums * 0x10000 + this.#sum;
  }

  /** Forgets the bytes so far. */
  reset(): void {
    this.#sum = 1;
    this.#sumOfSums = 0;
  }
}
