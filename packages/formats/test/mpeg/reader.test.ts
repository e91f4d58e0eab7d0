import { AudioSystem, ByteArrayInputStream, UnsupportedAudioFileException } from 'sampled';
import { describe, expect, it } from 'vitest';
import { inChunks, largestError } from '#support/audio.js';
import { decode, propertiesOf } from '#support/media.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { buildFrames, buildStream, vbrFrame } from '../../../codecs/test/mp3/frame-builder.js';
import { asFloat, concat, noise, seededRandom, toolsIn } from '../../../codecs/test/mp3/support.js';

const tools = toolsIn(scratchFolder());
const frames = buildFrames({ sampleRate: 48000, frameCount: 20 });
const plain = concat(...frames);

const littleEndian = (...values) => new Uint8Array(Uint32Array.from(values).buffer);
const NO_GENRE = '\xff';
const id3v1 = (...fields) => `TAG${fields.map((text) => text.padEnd(30, '\0')).join('')}`.padEnd(127, '\0') + NO_GENRE;
const id3v2 = (body) =>
  concat(
    'ID3\x03\0\0',
    [21, 14, 7, 0].map((shift) => (body.length >> shift) & 127),
    body,
  );

function apeTag(items, { withHeader = true } = {}) {
  const body = concat(
    ...Object.entries(items).flatMap(([key, value]) => [littleEndian(value.length, 0), `${key}\0`, value]),
  );
  const edge = (flags) =>
    concat('APETAGEX', littleEndian(2000, body.length + 32, Object.keys(items).length, flags, 0, 0));
  return withHeader ? concat(edge(0xa000_0000), body, edge(0x8000_0000)) : concat(body, edge(0));
}

describe("the vocabulary of Java's MP3 plug-in", () => {
  it.each([
    [48000, 'MPEG1L3', 1152, 320_000],
    [16000, 'MPEG2L3', 576, 160_000],
    [8000, 'MPEG2DOT5L3', 576, 160_000],
  ])('at %i Hz the encoding is %s', async (sampleRate, encoding, samplesPerFrame, bitrate) => {
    const bytes = buildStream({ sampleRate, mode: 'mono', frameCount: 5 });
    const file = AudioSystem.getAudioFileFormatSync(bytes);
    expect([file.getType().toString(), file.getType().getExtension()]).toEqual(['MP3', 'mp3']);
    expect([file.getFrameLength(), file.getByteLength()]).toEqual([5, bytes.length]);
    expect(file.getProperty('duration')).toBe((5 * samplesPerFrame * 1e6) / sampleRate);

    const stream = await AudioSystem.getAudioInputStream(bytes);
    for (const format of [file.getFormat(), stream.getFormat()]) {
      expect(format.getEncoding().toString()).toBe(encoding);
      expect([format.getSampleRate(), format.getChannels()]).toEqual([sampleRate, 1]);
      expect([format.getSampleSizeInBits(), format.getFrameSize()]).toEqual([-1, -1]);
      expect(format.getFrameRate()).toBe(Math.fround(sampleRate / samplesPerFrame));
      expect(Object.fromEntries(format.properties())).toEqual({ bitrate, vbr: false });
    }
    expect(Buffer.from(await stream.readAllBytes()).equals(bytes)).toBe(true);
  });
});

describe('VBR headers', () => {
  it.each([
    ['Xing', true],
    ['Info', false],
    ['VBRI', true],
  ])('%s gives the duration of a pipe, and no sound', async (kind, vbr) => {
    const bytes = concat(vbrFrame(kind, frames), plain);
    const file = await AudioSystem.getAudioFileFormat(inChunks(bytes, [100]));
    expect([file.getProperty('duration'), file.getFormat().getProperty('vbr')]).toEqual([480_000, vbr]);
    expect(largestError(await decode(bytes), await decode(plain))).toBe(0);
  });

  it.each([
    [576, 1000],
    [0, 0],
    [2500, 4000],
    [1105, 529],
  ])('a delay of %i and a padding of %i are dropped', async (delay, padding) => {
    const samples = await decode(concat(vbrFrame('Info', frames, { delay, padding }), plain));
    const expected = (await decode(plain)).subarray(2 * (delay + 529), 2 * (20 * 1152 - padding + 529));
    expect(largestError(samples, expected)).toBe(0);
  });

  it('a gap longer than the sound leaves nothing', async () => {
    const few = frames.slice(0, 2);
    const bytes = concat(vbrFrame('Info', few, { delay: 4095, padding: 4095 }), ...few);
    expect(await decode(bytes)).toHaveLength(0);
    expect(await propertiesOf(bytes)).toEqual({ duration: 0 });
  });

  it('a second file joined on is played too, and trimmed by its own header', async () => {
    const one = concat(vbrFrame('Info', frames, { delay: 576, padding: 1000 }), plain);
    const bytes = concat(one, id3v1('One'), id3v2(noise(300)), one);
    const frameCount = 2 * (20 * 1152 - 1576);
    for (const source of [bytes, inChunks(bytes, [999])]) expect(await decode(source)).toHaveLength(2 * frameCount);
    expect((await propertiesOf(bytes)).duration).toBe(Math.round(frameCount / 0.048));
  });
});

describe('tags', () => {
  it('frames inside a tag are not sound', async () => {
    const inner = concat(...frames.slice(0, 8));
    const bytes = concat(id3v2(inner), id3v2(inner), plain, apeTag({ Cover: inner }), id3v1('A'), id3v2(inner));
    for (const source of [bytes, inChunks(bytes, [50])])
      expect(largestError(await decode(source), await decode(plain))).toBe(0);
  });

  it('ID3v1 gives the title, author and album', async () => {
    const properties = await propertiesOf(concat(plain, id3v1('Caf\xe9  ', 'The Band', 'Live')));
    expect(properties).toEqual({ duration: 480_000, title: 'Café', author: 'The Band', album: 'Live' });
  });

  it.each([true, false])('APE comes before ID3v1 (with a header: %s)', async (withHeader) => {
    const bytes = concat(
      plain,
      apeTag({ TITLE: Buffer.from('夜'), Artist: 'APE' }, { withHeader }),
      id3v1('1', '2', '3'),
    );
    expect(await propertiesOf(bytes)).toEqual({ duration: 480_000, title: '夜', author: 'APE', album: '3' });
    expect(await decode(bytes)).toHaveLength(20 * 2304);
  });
});

describeWith(['lame'], 'listing files from lame', () => {
  it('ID3v2 comes before ID3v1', async () => {
    const title = 'a-title-that-is-too-long-for-thirty-bytes';
    const bytes = tools.lame(`--tt ${title} --ta Band --tl Live --add-id3v2`, { frameCount: 44100 });
    expect(await propertiesOf(bytes)).toMatchObject({ duration: 1e6, title, author: 'Band', album: 'Live' });
  });

  it.each(['-V 4', '-V 4 -t'])('%s has its mean bit rate', async (options) => {
    const bytes = tools.lame(options, { frameCount: 100_000 });
    const file = await AudioSystem.getAudioFileFormat(bytes);
    const meanBitrate = (8 * bytes.length * 44100) / 1152 / file.getFrameLength();
    expect(file.getFormat().getProperty('vbr')).toBe(true);
    expect(file.getFormat().getProperty('bitrate') / meanBitrate).toBeCloseTo(1, 1);
  });

  it.each(['-V 2 -q 9 --tt Title', '-b 320 -q 9 -t --tt Title'])(
    '%s is listed from a small part of the file',
    async (options) => {
      const bytes = tools.lame(options, { frameCount: 30 * 44100 });
      let bytesRead = 0;
      class CountingBlob extends Blob {
        slice(start, end) {
          const part = super.slice(start, end);
          bytesRead += part.size;
          return part;
        }
      }
      const { duration } = await propertiesOf(new CountingBlob([bytes]));
      expect(duration).toBe(
        Math.round(asFloat(await AudioSystem.getAudioInputStream(bytes)).getFrameLength() / 0.0441),
      );
      expect(bytesRead).toBeGreaterThan(0);
      expect(bytesRead).toBeLessThan(100_000);
    },
  );
});

describe('the length of a large file', () => {
  const body = Array(1000).fill(frames).flat();
  it.each([
    ['with a LAME header', () => [vbrFrame('Info', body, { delay: 576, padding: 576 }), ...body], 19_999],
    ['at a constant bit rate', () => body, 20_000],
    ['with junk in it', () => [...body, noise(500), ...frames], 20_020],
  ])('%s is what it decodes to', async (_, parts, frameCount) => {
    const stream = asFloat(await AudioSystem.getAudioInputStream(new ByteArrayInputStream(Buffer.concat(parts()))));
    expect(stream.getFrameLength()).toBe(frameCount * 1152);
    expect(await stream.skip(8 * (frameCount * 1152 - 10))).toBe(8 * (frameCount * 1152 - 10));
    expect(await stream.readAllBytes()).toHaveLength(80);
  });
});

describe('what is not MP3', () => {
  const isRefused = (bytes) => {
    try {
      AudioSystem.getAudioInputStreamSync(bytes);
      return false;
    } catch (error) {
      return error instanceof UnsupportedAudioFileException;
    }
  };

  it('text', () => {
    const text = 'ÿû is how an MP3 file begins. '.repeat(2000);
    const versions = [Buffer.from(text, 'latin1'), Buffer.from(text), Buffer.from(`\ufeff${text}`, 'utf16le')];
    expect(versions.map(isRefused)).toEqual([true, true, true]);
  });

  it('noise, also after a header or a tag', () => {
    for (let seed = 0; seed < 30; seed++) {
      const bytes = noise(30_000, seed);
      const versions = [bytes, concat([0xff, 0xfb, 0x90, 0], bytes), concat(id3v2(noise(9)), bytes)];
      expect(versions.map(isRefused)).toEqual([true, true, true]);
    }
  });

  it('raw PCM, whose quiet parts are full of sync words and whose tones repeat', () => {
    const random = seededRandom(7);
    const accepted = [];
    for (let trial = 0; trial < 300; trial++) {
      const [period, level, dither] = [2 + random(120), 2 ** (1 + random(1400) / 100), random(2) * 12];
      const wave = (_, i) => level * Math.sin((2 * Math.PI * (i % period)) / period) - random(dither);
      const bytes = Buffer.from(Int16Array.from({ length: 8000 }, wave).buffer);
      if (!isRefused(bytes) || !isRefused(bytes.swap16())) accepted.push({ period, level, dither });
    }
    expect(accepted).toEqual([]);
  });

  it.each([0, 0xff])('a run of the byte %i', (byte) =>
    expect(isRefused(new Uint8Array(400_000).fill(byte))).toBe(true),
  );
});

describeWith(['ffmpeg'], 'its neighbours are refused', () => {
  it.each([['-c:a libmp3lame', 'avi', /./]])('%s in .%s', async (options, extension, message) => {
    const error = await AudioSystem.getAudioInputStream(tools.ffmpeg(options, extension)).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UnsupportedAudioFileException);
    expect(error.message).toMatch(message);
  });
});
