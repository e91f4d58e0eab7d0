import fc from 'fast-check';
import {
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  ByteArrayInputStream,
  InputStream,
  IOException,
  PipedInputStream,
  PipedOutputStream,
  System,
  UnsupportedAudioFileException,
} from 'sampled';
import { afterEach, describe, expect, it } from 'vitest';
import { inChunks } from '#support/audio.js';
import { BitWriter, crc16 } from '@sampled/toolkit';
import { writeFrameHeader } from '@sampled/toolkit/flac';
import {
  buildMetadata,
  decode,
  encode,
  FLAC,
  isSame,
  join,
  music,
  openPcm,
  pcmFormat,
  pcmOf,
} from '../../../codecs/test/flac/support.js';

const { PCM_SIGNED } = AudioFormat.Encoding;
const FRAME_COUNT = 100_000;
const pcm = music(FRAME_COUNT);
const file = await encode(pcm, pcmFormat(16, 2));
const AUDIO_START = 42;

/** Where frame `number` of our own 44.1 kHz file starts. */
function frameStart(number) {
  const isHeader = (i) => file[i] === 0xff && file[i + 1] === 0xf8 && file[i + 2] === 0xc9 && file[i + 4] === number;
  return file.findIndex((_, i) => isHeader(i));
}

function changed(bytes, offset, mask = 0x10) {
  const copy = bytes.slice();
  copy[offset] ^= mask;
  return copy;
}

/** A seekable source that counts the bytes read from it. */
class CountingSource extends InputStream {
  bytesRead = 0;
  constructor(bytes) {
    super();
    this.inner = new ByteArrayInputStream(bytes);
  }
  *readInto(bytes, offset, length) {
    const count = yield* this.inner.readInto(bytes, offset, length);
    this.bytesRead += Math.max(0, count);
    return count;
  }
  getExtent() {
    return this.inner.getExtent();
  }
}

describe('opening', () => {
  it('describes the file without decoding it', async () => {
    const source = new CountingSource(file);
    const fileFormat = await AudioSystem.getAudioFileFormat(source);
    expect(fileFormat.getType()).toBe(FLAC);
    expect(fileFormat.getByteLength()).toBe(file.length);
    expect(fileFormat.getFrameLength()).toBe(FRAME_COUNT);
    expect(fileFormat.getProperty('duration')).toBe(2_267_574);
    expect(String(fileFormat.getFormat().getEncoding())).toBe('FLAC');
    expect(fileFormat.getFormat().getProperty('bitrate')).toBe(
      Math.round(((file.length - AUDIO_START) * 8) / (FRAME_COUNT / 44100)),
    );
    // The start, the end, and five probes for a joint.
    expect(source.bytesRead).toBeLessThan(80_000);
  });

  it('hands out the bytes as they are until PCM is asked for', async () => {
    expect(isSame(await (await AudioSystem.getAudioInputStream(file)).readAllBytes(), file)).toBe(true);
  });

  it("serves the idiom of Java's plug-ins, without await too", () => {
    const stream = AudioSystem.getAudioInputStreamSync(file);
    const format = new AudioFormat(
      stream.getFormat().getSampleRate(),
      16,
      stream.getFormat().getChannels(),
      true,
      false,
    );
    const decoded = AudioSystem.getAudioInputStream(format, stream);
    expect(decoded.getFrameLength()).toBe(FRAME_COUNT);
    const bytes = new Int8Array(decoded.available());
    expect(decoded.readSync(bytes)).toBe(pcm.length);
    expect(isSame(bytes, pcm)).toBe(true);
  });

  it('steps over ID3 tags at both ends and reports their title', async () => {
    const id3 = join('ID3', [3, 0, 0, 0, 0, 0, 14], 'TIT2', [0, 0, 0, 4, 0, 0, 0], 'Air');
    const unknownLength = file.slice().fill(0, 22, 26);
    const tagged = join(id3, unknownLength, 'TAG', new Uint8Array(125));
    expect((await AudioSystem.getAudioFileFormat(tagged)).getProperty('title')).toBe('Air');
    expect((await openPcm(tagged)).getFrameLength()).toBe(FRAME_COUNT);
    expect(isSame(await decode(inChunks(tagged, [999])), pcm)).toBe(true);
  });

  it.each([
    ['a cut STREAMINFO', file.subarray(0, 20), /cut short: it ends after 20 bytes/],
    ['no STREAMINFO', join('fLaC', [0x81, 0, 0, 0]), /no STREAMINFO/],
    ['a rate of 0', join(file.subarray(0, 18), [0, 0, 2], file.subarray(21)), /0 Hz/],
    ['one-bit samples', changed(file, 21, 0xf0), /4 to 32 bits, but the file states 1/],
  ])('refuses %s', async (_, bytes, message) => {
    const opening = AudioSystem.getAudioInputStream(bytes);
    await expect(opening).rejects.toThrow(UnsupportedAudioFileException);
    await expect(opening).rejects.toThrow(message);
  });
});

describe('streams that our reader did not make', () => {
  const format = new AudioFormat(new AudioFormat.Encoding('FLAC'), 44100, 16, 2, -1, -1, false);
  const wrap = (source, stated = format) =>
    AudioSystem.getAudioInputStream(PCM_SIGNED, new AudioInputStream(source, stated, -1));

  it('decodes a whole file and states its length', () => {
    const decoded = wrap(new ByteArrayInputStream(file));
    expect(decoded.getFrameLength()).toBe(FRAME_COUNT);
    expect(isSame(decoded.readAllBytesSync(), pcm)).toBe(true);
  });

  it('decodes bare frames', () => {
    const decoded = wrap(new ByteArrayInputStream(file.subarray(frameStart(3))));
    expect(isSame(decoded.readAllBytesSync(), pcm.subarray(3 * 4096 * 4))).toBe(true);
  });

  it('says when the format does not fit the bytes', () => {
    const mono = new AudioFormat(format.getEncoding(), 44100, 16, 1, -1, -1, false);
    expect(() => wrap(new ByteArrayInputStream(file), mono).readAllBytesSync()).toThrow(/2 channels, but .* 1 channel/);
  });

  it('gives each frame of a live pipe as soon as it is whole, and survives Sync reads that come too early', () => {
    const input = new PipedInputStream(file.length);
    const output = new PipedOutputStream(input);
    const decoded = wrap(input);
    const block = new Int8Array(pcm.length);
    let written = 0;
    for (const end of [2, 20, AUDIO_START + 3, 1000, frameStart(1) - 1]) {
      output.writeSync(file.subarray(written, (written = end)));
      expect(() => decoded.readSync(block)).toThrow(IOException);
    }
    for (const number of [1, 2]) {
      output.writeSync(file.subarray(written, (written = frameStart(number))));
      expect(decoded.readSync(block)).toBe(4096 * 4);
      expect(isSame(block.subarray(0, 16384), pcm.subarray((number - 1) * 16384, number * 16384))).toBe(true);
    }
  });
});

describe('streaming and seeking', () => {
  it('gives the same audio from any chunks', async () => {
    const short = music(4200);
    const shortFile = await encode(short, pcmFormat(16, 2));
    expect(isSame(await decode(inChunks(shortFile, [1])), short)).toBe(true);
    const sizes = fc.array(fc.integer({ min: 1, max: 9000 }), { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(sizes, async (cuts) => isSame(await decode(inChunks(shortFile, cuts)), short)),
      { numRuns: 30 },
    );
  });

  it('lands on the exact frame after any skips', async () => {
    const skips = fc.array(fc.nat(50_000), { minLength: 1, maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(skips, fc.boolean(), async (frameCounts, isSeekable) => {
        const stream = await openPcm(isSeekable ? file : inChunks(file, [30_000]));
        let position = 0;
        for (const frameCount of frameCounts) {
          const expected = Math.min(frameCount * 4, pcm.length - position);
          expect(await stream.skip(frameCount * 4)).toBe(expected);
          const bytes = await stream.readNBytes(40);
          expect(isSame(bytes, pcm.subarray((position += expected), position + 40))).toBe(true);
          position += bytes.length;
        }
      }),
      { numRuns: 40 },
    );
  });

  it('reads a small part of a long file to skip, also where the bit rate is very uneven', async () => {
    const long = join(new Uint8Array(2_000_000), ...Array(10).fill(pcm));
    const longFile = await encode(long, pcmFormat(16, 2));
    const source = new CountingSource(longFile);
    const stream = await openPcm(source);
    await stream.skip(5_000_000);
    expect(isSame(await stream.readNBytes(400), long.subarray(5_000_000, 5_000_400))).toBe(true);
    expect(source.bytesRead).toBeLessThan(longFile.length / 6);
  });

  it('goes back to a mark', async () => {
    const stream = await openPcm(file);
    await stream.skip(200_000);
    stream.mark(0);
    await stream.readAllBytes();
    stream.reset();
    expect(isSame(await stream.readAllBytes(), pcm.subarray(200_000))).toBe(true);
  });

  it('counts from the first frame of an excerpt whose STREAMINFO is stale', async () => {
    const stream = await openPcm(join(file.subarray(0, AUDIO_START), file.subarray(frameStart(5))));
    expect(stream.getFrameLength()).toBe(FRAME_COUNT - 5 * 4096);
    await stream.skip(240_000);
    expect(isSame(await stream.readAllBytes(), pcm.subarray(5 * 16384 + 240_000))).toBe(true);
  });

  it.each([true, false])('seeks among blocks of varying size (flagged: %s)', async (hasVariableBlockSize) => {
    const shape = { sampleRate: 8000, channelCount: 1, bitDepth: 24 };
    const sizes = { minBlockSize: 16, maxBlockSize: 1100, minFrameBytes: 0, maxFrameBytes: 0 };
    const parts = [buildMetadata({ ...shape, ...sizes, totalSamples: 0, md5: new Uint8Array(16) })];
    let total = 0;
    for (let number = 0; number < 100; number++) {
      const blockSize = 16 + ((number * 397) % 1000);
      const writer = new BitWriter(4000);
      writeFrameHeader(writer, {
        ...shape,
        hasVariableBlockSize,
        blockSize,
        channelMode: 'independent',
        codedNumber: total,
      });
      writer.write(0b10, 8); // verbatim
      for (let i = 0; i < blockSize; i++) writer.write(total++, 24);
      writer.write(crc16(writer.bytes, 0, writer.byteCount), 16);
      parts.push(writer.bytes.subarray(0, writer.byteCount));
    }
    const stream = await openPcm(join(...parts));
    expect(stream.getFrameLength()).toBe(total);
    await stream.skip(40_000 * 3);
    const rest = Array.from({ length: total - 40_000 }, (_, i) => 40_000 + i);
    expect(isSame(await stream.readAllBytes(), pcmOf(rest, 24))).toBe(true);
  });
});

describe('damage', () => {
  afterEach(() => System.clearProperty('sampled.flac.verifyMd5'));

  it.each([0, 1, 5, 3000])(
    'gives the whole frames of a file cut %i bytes into a frame, and says how many',
    async (into) => {
      for (const number of [0, 7]) {
        const cut = file.subarray(0, frameStart(number) + into);
        expect((await AudioSystem.getAudioFileFormat(cut)).getFrameLength()).toBe(number * 4096);
        for (const source of [cut, inChunks(cut, [777])]) {
          expect(isSame(await decode(source), pcm.subarray(0, number * 16384))).toBe(true);
        }
      }
    },
  );

  it.each([
    ['CRC-16', frameStart(8) - 1],
    ['CRC-8', frameStart(7) + 4],
    ['sync code', frameStart(7)],
  ])('names the %s and the position, after the audio before it', async (cause, offset) => {
    const stream = await openPcm(changed(file, offset));
    expect(isSame(await stream.readNBytes(7 * 16384), pcm.subarray(0, 7 * 16384))).toBe(true);
    const reading = stream.readNBytes(4);
    await expect(reading).rejects.toThrow(IOException);
    await expect(reading).rejects.toThrow(new RegExp(`byte ${frameStart(7)} \\(sample 28672, 0.650 s\\).*${cause}`));
  });

  it('keeps failing at a damaged frame, until a skip leads past it', async () => {
    const stream = await openPcm(changed(file, frameStart(0) + 500));
    await expect(stream.readNBytes(4)).rejects.toThrow(IOException);
    await expect(stream.readNBytes(4)).rejects.toThrow(IOException);
    await stream.skip(200_000);
    expect(isSame(await stream.readAllBytes(), pcm.subarray(200_000))).toBe(true);
  });

  it('notices a missing frame', async () => {
    await expect(decode(join(file.subarray(0, frameStart(2)), file.subarray(frameStart(3))))).rejects.toThrow(
      /sample 8192.*number/,
    );
  });

  it('verifies the MD5 signature unless told not to', async () => {
    const stream = await openPcm(changed(file, 30));
    await expect(stream.readAllBytes()).rejects.toThrow(/MD5 checksum: samples 0 to 100000/);
    await expect(stream.readAllBytes()).rejects.toThrow(/MD5 checksum/);
    System.setProperty('sampled.flac.verifyMd5', 'false');
    expect(isSame(await decode(changed(file, 30)), pcm)).toBe(true);
  });
});
