import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  AudioSystem,
  ByteArrayInputStream,
  ByteArrayOutputStream,
  InputStream,
  PipedInputStream,
  PipedOutputStream,
  IllegalStateException,
} from 'sampled';
import * as sampled from 'sampled';
import { parseProperties } from '../../packages/core/src/config/properties-parser.js';

export const fromHex = (digits: string) => new Int8Array(Buffer.from(digits, 'hex'));
export const toHex = (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('hex');

/** A stream like a socket: short reads, no length, no mark. */
export class Trickle extends InputStream {
  #source: InputStream;
  #most: number;

  constructor(bytes, most: number) {
    super();
    this.#source = new ByteArrayInputStream(bytes);
    this.#most = most;
  }

  override readInto(bytes, offset, length) {
    return this.#source.readInto(bytes, offset, Math.min(length, this.#most));
  }
}

class OverridingRead extends ByteArrayInputStream {
  override read() {
    return Promise.resolve(7);
  }
}

/** Holds `AudioSystem.write` to the count that it returned. */
function counted(byteCount: number, bytes: Int8Array) {
  if (byteCount !== bytes.length) throw new IllegalStateException(`${byteCount} of ${bytes.length} bytes`);
  return bytes;
}

const contents = (path: string) => new Int8Array(readFileSync(path));
let fileCount = 0;

/** The functions that a program may call. `call(receiver, method, args)` picks the awaited or the Sync version. */
export function createHelpers(folder: string, call) {
  const newFile = () => join(folder, `ours-${fileCount++}`);
  return {
    hex: fromHex,
    zeros: (count) => new Int8Array(count),
    filled: (count, value) => new Int8Array(count).fill(value),
    ramp: (count, step) => Int8Array.from({ length: count }, (_, i) => (i + 1) * step),
    same: (a, b) => a === b,
    exceeds: (a, b) => a > b,
    at: (list, index) => list[index],
    map: (pairs) => new Map(pairs.flatMap((key, i) => (i % 2 ? [] : [[key, pairs[i + 1]]]))),
    hasClass: (name) => name in sampled,
    trickle: (bytes, most) => new Trickle(bytes, most),
    properties: parseProperties,
    newFile,
    contents,
    text: String,
    file(bytes) {
      const path = newFile();
      writeFileSync(path, bytes);
      return path;
    },
    /** Reads into a new array of that size, and gives the bytes, or the count if there are none. */
    async read(stream, size, offset, length) {
      const bytes = new Int8Array(size);
      const count = await call(stream, 'read', [bytes, offset, length]);
      return count <= 0 ? count : bytes.slice(offset, offset + count);
    },
    async written(stream, type) {
      const output = new ByteArrayOutputStream();
      return counted(await call(AudioSystem, 'write', [stream, type, output]), output.toByteArray());
    },
    /** As `written`, by way of a file. */
    async saved(stream, type) {
      const path = newFile();
      return counted(await call(AudioSystem, 'write', [stream, type, path]), contents(path));
    },
    /** The name of the type that a method without arguments returns. */
    resultType: (object, method) => object[method]().constructor.name,
    /** Reads a byte from a pipe without `await`, while another thread or a timer is about to write 7 to it. */
    blockingRead() {
      const output = new PipedOutputStream();
      setTimeout(() => output.writeSync(7), 20);
      return new PipedInputStream(output).readSync();
    },
    /** A subclass of InputStream whose own `read()` gives 7. */
    overridingRead: () => new OverridingRead(new Int8Array(0)),
  };
}
