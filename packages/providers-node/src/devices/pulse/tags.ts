// A control message of PulseAudio's native protocol is a row of big-endian values, each behind a one-letter tag.
import { IOException } from '@sampled/core/engine';

/** Stands for "none" in an index and for "the server's choice" in a buffer size. */
export const UNSET = 0xffffffff;

export interface SampleSpec {
  sampleFormat: number;
  channels: number;
  sampleRate: number;
}

/** Builds a message. Every method appends one value. */
export class TagWriter {
  readonly #bytes: number[] = [];

  u8(value: number): this {
    return this.#tag('B', value);
  }

  u32(...values: number[]): this {
    for (const value of values) this.#tag('L').#word(value);
    return this;
  }

  booleans(...values: boolean[]): this {
    for (const value of values) this.#tag(value ? '1' : '0');
    return this;
  }

  string(text: string | null): this {
    return text === null ? this.#tag('N') : this.#tag('t', ...terminated(text));
  }

  blob(bytes: Uint8Array): this {
    this.#tag('x')
      .#word(bytes.length)
      .#bytes.push(...bytes);
    return this;
  }

  /** A time of day that the server only echoes. */
  zeroTime(): this {
    return this.#tag('T').#word(0).#word(0);
  }

  sampleSpec({ sampleFormat, channels, sampleRate }: SampleSpec): this {
    return this.#tag('a', sampleFormat, channels).#word(sampleRate);
  }

  channelMap(positions: number[]): this {
    return this.#tag('m', positions.length, ...positions);
  }

  /** 100% on every channel. */
  fullVolume(channels: number): this {
    this.#tag('v', channels);
    for (let channel = 0; channel < channels; channel++) this.#word(0x10000);
    return this;
  }

  properties(properties: Record<string, string>): this {
    this.#tag('P');
    for (const [key, text] of Object.entries(properties)) {
      const value = terminated(text);
      this.string(key).u32(value.length).blob(value);
    }
    return this.string(null);
  }

  toBuffer(): Buffer {
    return Buffer.from(this.#bytes);
  }

  #tag(letter: string, ...bytes: number[]): this {
    this.#bytes.push(letter.charCodeAt(0), ...bytes);
    return this;
  }

  #word(value: number): this {
    this.#bytes.push(value >>> 24, (value >>> 16) & 255, (value >>> 8) & 255, value & 255);
    return this;
  }
}

const terminated = (text: string): Buffer => Buffer.from(`${text.replaceAll('\0', '')}\0`);

/** The error for anything that a working server would not send. */
export function malformed(detail: string): IOException {
  return new IOException(`malformed message from the sound server: ${detail}`);
}

/** Takes a message apart. Every method reads one value, and throws an IOException if another kind, or none, is there. */
export class TagReader {
  readonly #bytes: Buffer;
  #offset = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  get isAtEnd(): boolean {
    return this.#offset >= this.#bytes.length;
  }

  u8(): number {
    this.#tag('B');
    return this.#take(1)[0];
  }

  u32(): number {
    this.#tag('L');
    return this.#take(4).readUInt32BE();
  }

  /** A signed or unsigned count, or a time in microseconds. */
  int64(): number {
    this.#tag('rRU');
    return Number(this.#take(8).readBigInt64BE());
  }

  string(): string | null {
    if (this.#tag('tN') === 'N') return null;
    const end = this.#bytes.indexOf(0, this.#offset);
    if (end < 0) throw malformed(`the string at byte ${this.#offset} has no end`);
    return this.#take(end + 1 - this.#offset)
      .subarray(0, -1)
      .toString();
  }

  sampleSpec(): SampleSpec {
    this.#tag('a');
    const bytes = this.#take(6);
    return { sampleFormat: bytes[0], channels: bytes[1], sampleRate: bytes.readUInt32BE(2) };
  }

  channelMap(): number[] {
    this.#tag('m');
    return [...this.#take(this.#take(1)[0])];
  }

  /** Any value, as text that is only good for comparing. */
  opaque(): string {
    const start = this.#offset;
    this.#skipValue();
    return this.#bytes.toString('hex', start, this.#offset);
  }

  /** Steps over values of any kind. */
  skip(count: number): this {
    for (let i = 0; i < count; i++) this.#skipValue();
    return this;
  }

  #skipValue(): void {
    const tag = this.#tag('01NBLVaTrRUtmvxPf');
    if (tag === 'B') this.#take(1);
    else if ('LV'.includes(tag)) this.#take(4);
    else if (tag === 'a') this.#take(6);
    else if ('TrRU'.includes(tag)) this.#take(8);
    else if (tag === 'm') this.#take(this.#take(1)[0]);
    else if (tag === 'v') this.#take(4 * this.#take(1)[0]);
    else if (tag === 'x') this.#skipBlobBody();
    else if (tag === 'P') this.#skipPropertiesBody();
    else if (tag === 't') {
      this.#offset--;
      this.string();
    } else if (tag === 'f') {
      this.u8();
      this.#tag('P');
      this.#skipPropertiesBody();
    }
  }

  #skipBlobBody(): void {
    this.#take(this.#take(4).readUInt32BE());
  }

  #skipPropertiesBody(): void {
    while (this.string() !== null) {
      this.u32();
      this.#tag('x');
      this.#skipBlobBody();
    }
  }

  #tag(allowed: string): string {
    const code = this.#take(1)[0];
    const tag = String.fromCharCode(code);
    if (!allowed.includes(tag)) throw malformed(`tag ${code} at byte ${this.#offset - 1} is not one of "${allowed}"`);
    return tag;
  }

  #take(byteCount: number): Buffer {
    const start = this.#offset;
    if (start + byteCount > this.#bytes.length) {
      throw malformed(`${byteCount} bytes are needed at byte ${start} of ${this.#bytes.length}`);
    }
    this.#offset += byteCount;
    return this.#bytes.subarray(start, this.#offset);
  }
}
