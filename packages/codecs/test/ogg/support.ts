import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { AudioFormat, AudioSystem, ByteArrayInputStream } from 'sampled';

export const run = (program: string, ...args: (string | number)[]) =>
  execFileSync(program, args.map(String), { maxBuffer: 2 ** 30, stdio: ['ignore', 'pipe', 'pipe'] });

export const ffmpeg = (...args: (string | number)[]) => run('ffmpeg', '-v', 'error', '-y', ...args);

export const toFloats = (bytes: Uint8Array | Int8Array) => new Float32Array(new Uint8Array(bytes).buffer);

/** Numbers from 0 up to a limit, the same for the same seed. */
export function seededRandom(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b9);
  return (limit: number) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % limit;
  };
}

/** Writes a WAV file with a tone in each channel, and bursts of noise that call for short blocks. */
export function writeWav(path: string, { rate = 44100, channels = 2, frames = 20_011 } = {}) {
  const random = seededRandom(frames);
  const samples = new Int16Array(frames * channels).map((_, i) => {
    const frame = Math.floor(i / channels);
    const noise = (random(2001) - 1000) * (frame % 7000 > 6800 ? 12 : 0.3);
    return 9000 * Math.sin((2 * Math.PI * frame * (90 + 37 * (i % channels))) / rate) + noise;
  });
  const header = Buffer.from('RIFF....WAVEfmt \x10\0\0\0\x01\0............\x10\0data....', 'latin1');
  header.writeUInt32LE(36 + samples.byteLength, 4);
  header.writeUInt16LE(channels, 22);
  header.writeUInt32LE(rate, 24);
  header.writeUInt32LE(rate * channels * 2, 28);
  header.writeUInt16LE(channels * 2, 32);
  header.writeUInt32LE(samples.byteLength, 40);
  writeFileSync(path, Buffer.concat([header, Buffer.from(samples.buffer)]));
  return path;
}

/** What `oggenc` or `opusenc` makes of such a file. */
export function encode(folder: string, program: string, signal = {}, ...options: (string | number)[]) {
  const wav = writeWav(`${folder}/input.wav`, signal);
  return run(program, '--quiet', ...options, wav, ...(program === 'oggenc' ? ['-o', '-'] : ['-']));
}

/** Vorbis as libvorbis decodes it to floats, in the channel order of Vorbis. The peak must be below 1. */
export function libvorbisFloats(folder: string, bytes: Uint8Array) {
  writeFileSync(`${folder}/reference.ogg`, bytes);
  run('sndfile-convert', '-float32', `${folder}/reference.ogg`, `${folder}/reference.raw`);
  return toFloats(readFileSync(`${folder}/reference.raw`));
}

export async function openPcm(source) {
  const stream = await AudioSystem.getAudioInputStream(source);
  return AudioSystem.getAudioInputStream(AudioFormat.Encoding.PCM_FLOAT, stream);
}

/** Memory that counts what is read of it. */
export class CountingStream extends ByteArrayInputStream {
  bytesRead = 0;
  override *readInto(bytes, offset, length) {
    const count = yield* super.readInto(bytes, offset, length);
    this.bytesRead += Math.max(count, 0);
    return count;
  }
  /** Without this, a subclass that reads for itself doesn't seek. */
  override getExtent() {
    return super.getExtent();
  }
}

/** Copies of the pages of an intact file. */
export function splitPages(bytes: Uint8Array) {
  const pages: Buffer[] = [];
  for (let start = 0; start < bytes.length; start += pages.at(-1)!.length) {
    const lacing = bytes.subarray(start + 27, start + 27 + bytes[start + 26]);
    pages.push(
      Buffer.from(bytes.subarray(start, start + lacing.reduce((sum, size) => sum + size, 27 + lacing.length))),
    );
  }
  return pages;
}

/** Joins pages, giving each its right checksum. */
export function joinPages(pages: Buffer[]) {
  for (const page of pages) {
    page.writeInt32LE(0, 22);
    let crc = 0;
    for (let i = 0; i < page.length; i++) {
      crc ^= page[i] << 24;
      for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ ((crc >> 31) & 0x04c11db7);
    }
    page.writeInt32LE(crc, 22);
  }
  return Buffer.concat(pages);
}

export const granuleOf = (page: Buffer) => Number(page.readBigInt64LE(6));

/** A logical stream. Each group of packets starts a page, and spills over as many as it needs. */
export function buildOgg(groups: { packets: Uint8Array[]; granule: number }[], segmentsPerPage = 255) {
  const pages: Buffer[] = [];
  for (const { packets, granule } of groups) {
    const lacing = packets.flatMap(({ length }) => [...Array(Math.floor(length / 255)).fill(255), length % 255]);
    let body = Buffer.concat(packets);
    for (let first = 0; first < lacing.length; first += segmentsPerPage) {
      const sizes = lacing.slice(first, first + segmentsPerPage);
      const byteCount = sizes.reduce((sum, size) => sum + size);
      const page = Buffer.concat([Buffer.alloc(27), Buffer.from(sizes), body.subarray(0, byteCount)]);
      body = body.subarray(byteCount);
      page.write('OggS');
      page[5] = lacing[first - 1] === 255 ? 1 : 0;
      page.writeBigInt64LE(BigInt(sizes.some((size) => size < 255) ? granule : -1), 6);
      page.writeUInt32LE(7, 14);
      page.writeUInt32LE(pages.length, 18);
      page[26] = sizes.length;
      pages.push(page);
    }
  }
  pages[0][5] |= 2;
  pages.at(-1)![5] |= 4;
  return joinPages(pages);
}

export function commentBlock(fields: string[]) {
  const word = (value: number) => Buffer.from(Uint32Array.of(value).buffer);
  const sized = (text: string) => [word(Buffer.byteLength(text)), Buffer.from(text)];
  return Buffer.concat([...sized('vendor'), word(fields.length), ...fields.flatMap(sized)]);
}
