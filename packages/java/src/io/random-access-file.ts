import { type Bytes, FileNotFoundException, IllegalArgumentException, IOException } from '@sampled/core';
import { requireNonNull, toInt } from '@sampled/core/internal';
import {
  FileChannel,
  FileDescriptor,
  FileInputStream,
  FileOutputStream,
  fs,
  pathOf,
  PooledFile,
  statFile,
} from '@sampled/providers-node/files';
import { DataInputStream } from './data-input-stream.js';
import { DataOutputStream } from './data-output-stream.js';
import type { FileName } from './file-name.js';
import { CARRIAGE_RETURN, LINE_FEED } from './line-ends.js';

function open(file: FileName, mode: string): FileDescriptor {
  if (!['r', 'rw', 'rws', 'rwd'].includes(requireNonNull(mode, 'the mode'))) {
    throw new IllegalArgumentException(`Illegal mode "${mode}" must be one of "r", "rw", "rws", or "rwd"`);
  }
  const path = pathOf(file);
  if (statFile(path)?.isFile() === false) throw new FileNotFoundException(`${path} (Not a regular file)`);
  const { O_RDONLY, O_RDWR, O_CREAT, O_SYNC, O_DSYNC } = fs.constants;
  const flags = mode === 'r' ? O_RDONLY : O_RDWR | O_CREAT | ({ rws: O_SYNC, rwd: O_DSYNC }[mode] ?? 0);
  return new FileDescriptor(new PooledFile(path, flags), { canRead: true, canWrite: mode !== 'r' });
}

/**
 * Reads and writes a regular file at any position, in big-endian order, like `java.io.RandomAccessFile`. All its
 * methods are synchronous. Reading a value throws an EOFException if the file ends too soon. Once the file is closed,
 * every call throws an IOException.
 */
export class RandomAccessFile {
  readonly #descriptor: FileDescriptor;
  readonly #channel: FileChannel;
  readonly #input: DataInputStream;
  readonly #output: DataOutputStream;

  /**
   * @param mode - 'r' to read, or 'rw' to write too and create a missing file. With 'rws' and 'rwd' each write waits for the disk.
   * @throws FileNotFoundException if the file can't be opened, as in a browser.
   */
  constructor(file: FileName, mode: string) {
    this.#descriptor = open(file, mode);
    this.#channel = new FileChannel(this.#descriptor);
    this.#input = new DataInputStream(new FileInputStream(this.#descriptor));
    this.#output = new DataOutputStream(new FileOutputStream(this.#descriptor));
  }

  /** The offset of the next byte. */
  getFilePointer(): number {
    return this.#channel.position();
  }

  /** Moves to an offset. A write past the end leaves zeros in between. */
  seek(position: number): void {
    if (position < 0) throw new IOException('Negative seek offset');
    this.#channel.position(toInt(position));
  }

  /** The size of the file in bytes. */
  length(): number {
    return this.#channel.size();
  }

  /** Cuts the file short, or adds zeros to it. */
  setLength(length: number): void {
    if (length < 0) throw new IOException(`Negative length: ${length}`);
    this.#descriptor.regularFile().use((descriptor) => fs.ftruncateSync(descriptor, toInt(length)));
    this.seek(Math.min(this.getFilePointer(), length));
  }

  /** Moves on by up to `byteCount` bytes, but not past the end, and returns by how many. */
  skipBytes(byteCount: number): number {
    if (toInt(byteCount) <= 0) return 0;
    const start = this.getFilePointer();
    this.seek(Math.min(start + byteCount, this.length()));
    return this.getFilePointer() - start;
  }

  /** Reads one byte, as 0 to 255, or -1 at the end. */
  read(): number;
  /** Reads up to `length` bytes, by default as many as fit, and returns their count, or -1 at the end. */
  read(bytes: Bytes, offset?: number, length?: number): number;
  read(...args: [Bytes?, number?, number?]): number {
    return this.#input.readSync(...(args as [Bytes]));
  }

  /** Fills `length` bytes of an array, by default all of it. */
  readFully(bytes: Bytes, offset?: number, length?: number): void {
    this.#input.readFullySync(bytes, offset, length);
  }

  /** Reads a line of Latin-1 text, without its line break, or returns null at the end. */
  readLine(): string | null {
    let line = '';
    for (let byte = this.read(); byte >= 0; byte = this.read()) {
      if (byte === CARRIAGE_RETURN) this.#skipLineFeed();
      if (byte === CARRIAGE_RETURN || byte === LINE_FEED) return line;
      line += String.fromCharCode(byte);
    }
    return line || null;
  }

  /** Writes one byte, or `length` bytes of an array, by default all. */
  write(data: Bytes | number, offset?: number, length?: number): void {
    this.#output.writeSync(data, offset, length);
  }

  /** Reads one byte, and returns whether it is not zero. */
  readBoolean(): boolean {
    return this.#input.readBooleanSync();
  }

  /** Reads a signed byte. */
  readByte(): number {
    return this.#input.readByteSync();
  }

  /** Reads a byte from 0 to 255. */
  readUnsignedByte(): number {
    return this.#input.readUnsignedByteSync();
  }

  /** Reads a signed 16-bit integer. */
  readShort(): number {
    return this.#input.readShortSync();
  }

  /** Reads a 16-bit integer from 0 to 65535. */
  readUnsignedShort(): number {
    return this.#input.readUnsignedShortSync();
  }

  /** Reads a 16-bit character. */
  readChar(): string {
    return this.#input.readCharSync();
  }

  /** Reads a signed 32-bit integer. */
  readInt(): number {
    return this.#input.readIntSync();
  }

  /** Reads a signed 64-bit integer, which is rounded past 2^53. */
  readLong(): number {
    return this.#input.readLongSync();
  }

  /** Reads a signed 64-bit integer exactly. */
  readLongBig(): bigint {
    return this.#input.readLongBigSync();
  }

  /** Reads a 32-bit float. */
  readFloat(): number {
    return this.#input.readFloatSync();
  }

  /** Reads a 64-bit float. */
  readDouble(): number {
    return this.#input.readDoubleSync();
  }

  /** Reads a text that `writeUTF` wrote. */
  readUTF(): string {
    return this.#input.readUTFSync();
  }

  /** Writes true as 1 and false as 0, in one byte. */
  writeBoolean(value: boolean): void {
    this.#output.writeBooleanSync(value);
  }

  /** Writes the low 8 bits. */
  writeByte(value: number): void {
    this.#output.writeByteSync(value);
  }

  /** Writes the low 16 bits. */
  writeShort(value: number): void {
    this.#output.writeShortSync(value);
  }

  /** Writes a character, or its code, in 16 bits. */
  writeChar(value: string | number): void {
    this.#output.writeCharSync(value);
  }

  /** Writes a 32-bit integer. */
  writeInt(value: number): void {
    this.#output.writeIntSync(value);
  }

  /** Writes a 64-bit integer. */
  writeLong(value: number | bigint): void {
    this.#output.writeLongSync(value);
  }

  /** Writes a 32-bit float. */
  writeFloat(value: number): void {
    this.#output.writeFloatSync(value);
  }

  /** Writes a 64-bit float. */
  writeDouble(value: number): void {
    this.#output.writeDoubleSync(value);
  }

  /** Writes the low byte of each character. */
  writeBytes(text: string): void {
    this.#output.writeBytesSync(text);
  }

  /** Writes each character in 16 bits. */
  writeChars(text: string): void {
    this.#output.writeCharsSync(text);
  }

  /** Writes a text of up to 65,535 bytes after their count, in Java's variant of UTF-8. */
  writeUTF(text: string): void {
    this.#output.writeUTFSync(text);
  }

  /** The open file. */
  getFD(): FileDescriptor {
    return this.#descriptor;
  }

  /** A channel on the same file, at the same position. */
  getChannel(): FileChannel {
    return this.#channel;
  }

  /** Releases the file. */
  close(): void {
    this.#channel.close();
  }

  /** Closes the file at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.close();
  }

  #skipLineFeed(): void {
    const position = this.getFilePointer();
    if (this.read() !== LINE_FEED) this.seek(position);
  }
}

/**
 * A DataInputStream or a RandomAccessFile, which both read Java's primitive types. Await the results, which works for
 * either class.
 */
export type DataInput = DataInputStream | RandomAccessFile;

/**
 * A DataOutputStream or a RandomAccessFile, which both write Java's primitive types. Await the results, which works for
 * either class.
 */
export type DataOutput = DataOutputStream | RandomAccessFile;
