import { execFileSync } from 'node:child_process';
import { closeSync, openSync, statSync, truncateSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { AudioFileFormat, AudioFormat, AudioInputStream, AudioSystem, InputStream, OutputStream } from 'sampled';
import { expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { bytesOf, chunk, fmt, infoList, riff } from './wav-builder.js';

const folder = scratchFolder();
const format = new AudioFormat(48_000, 8, 1, false, false);
const frameCount = 2 ** 32 + 1001;
/** All bytes are zero but these, so the files can be sparse. */
const landmarks = [
  [0, 1],
  [2 ** 31 + 5, 2],
  [2 ** 32 + 7, 3],
  [frameCount - 1, 4],
];

class LandmarkSource extends InputStream {
  position = 0;
  #dirty = [];

  *readInto(bytes, offset, length) {
    for (const at of this.#dirty.splice(0)) bytes[at] = 0;
    const count = Math.min(length, frameCount - this.position);
    for (const [frame, value] of landmarks.filter(([at]) => at >= this.position && at < this.position + count)) {
      bytes[offset + frame - this.position] = value;
      this.#dirty.push(offset + frame - this.position);
    }
    this.position += count;
    return count || -1;
  }
}

/** Leaves holes in its file for blocks of zeros. */
class SparseFile extends OutputStream {
  position = 0;
  #zeros = Buffer.alloc(1 << 20);

  constructor(
    readonly descriptor,
    readonly canPatch,
  ) {
    super();
  }

  *writeFrom(bytes, offset, length) {
    const block = Buffer.from(bytes.buffer, bytes.byteOffset + offset, length);
    const isHole = length > 4096 && block.equals(this.#zeros.subarray(0, length));
    if (!isHole) writeSync(this.descriptor, block, 0, length, this.position);
    this.position += length;
  }

  getExtent() {
    const { descriptor, position } = this;
    function* patch(at, bytes) {
      writeSync(descriptor, bytes, 0, bytes.length, at);
    }
    return this.canPatch ? { position, patch } : null;
  }
}

function writeLarge(name, stream, canPatch) {
  const path = join(folder, name);
  const descriptor = openSync(path, 'w');
  const byteCount = AudioSystem.writeSync(stream, AudioFileFormat.Type.WAVE, new SparseFile(descriptor, canPatch));
  closeSync(descriptor);
  expect(byteCount).toBe(statSync(path).size);
  return path;
}

function expectLandmarks(path) {
  const stream = AudioSystem.getAudioInputStreamSync(path);
  expect([stream.getFrameLength(), stream.available()]).toEqual([frameCount, frameCount]);
  let position = 0;
  for (const [frame, value] of landmarks) {
    expect(stream.skipSync(frame - position)).toBe(frame - position);
    stream.mark(1);
    expect(stream.readSync()).toBe(value);
    stream.reset();
    expect(stream.readSync()).toBe(value);
    position = frame + 1;
  }
  expect(stream.readSync()).toBe(-1);
  stream.close();
}

describeWith(['ffprobe'], 'audio past 4 GiB', () => {
  it.each([
    ['known', frameCount, false],
    ['unknown', -1, true],
    ['overstated', 2 * frameCount, true],
  ])('of %s length becomes RF64', (name, length, canPatch) => {
    const path = writeLarge(`${name}.wav`, new AudioInputStream(new LandmarkSource(), format, length), canPatch);
    expectLandmarks(path);
    const query = '-v error -show_entries stream=duration_ts -of csv=p=0'.split(' ');
    expect(Number(execFileSync('ffprobe', [...query, path]))).toBe(frameCount);
  });
});

it('reads all of a stream that passed 4 GiB on its way into a pipe', () => {
  expectLandmarks(writeLarge('piped.wav', new AudioInputStream(new LandmarkSource(), format, -1), false));
});

it('loses nothing of a stream that states a small length and passes 4 GiB', () => {
  class Understated extends AudioInputStream {
    getFrameLength = () => 100;
  }
  expectLandmarks(writeLarge('understated.wav', new Understated(new LandmarkSource(), format, -1), true));
});

it.each([
  ['a size that wrapped round', 1000, 2 ** 32 + 1000, ''],
  ["sox's placeholder, and more audio than that", 0x7ffff000, 3e9, ''],
  ['a true size that looks like a placeholder', 0x7ffff000, 0x7ffff000, infoList({ INAM: 'Long' })],
])('finds the length of a file with %s', (_, size, dataBytes, after) => {
  const path = join(folder, 'foreign.wav');
  writeFileSync(path, riff([fmt({ bits: 8, channels: 1 }), chunk('data', '', { size })]));
  truncateSync(path, 44 + dataBytes);
  writeFileSync(path, bytesOf(after), { flag: 'a' });
  expect(AudioSystem.getAudioFileFormatSync(path).getFrameLength()).toBe(dataBytes);
});
