import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import {
  AudioFileFormat,
  AudioFileReader,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  ByteArrayInputStream,
  ByteArrayOutputStream,
  createAudioSystem,
  PacketStream,
  runAsync,
  toPcm,
} from 'sampled';
import { describe, expect, it } from 'vitest';
import { ffmpegFloats, floatsOf, inChunks, largestError, streamOf } from '#support/audio.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { buildOgg, ffmpeg, joinPages, run, splitPages, writeWav } from '../packages/codecs/test/ogg/support.js';
import { readPackets, withAudio } from '../packages/testing/src/kit/packets.js';
import { BLOCK_FRAMES, DELAY, TOY_CODEC, ToyDecoder, ToyEncoder, WAV_TAG } from '../packages/testing/test/toy-codec.js';
import { chunk, formatBody, riff, uint } from '../packages/wav/test/wav-builder.js';

const { PCM_SIGNED } = AudioFormat.Encoding;
const folder = scratchFolder();
const shortsOf = async (stream) => [...new Int16Array((await stream.readAllBytes()).buffer)];

/** A plug-in's file type, which gives these packets. */
function streamOfPackets(packets, reader = {}) {
  const queue = [...packets];
  return new PacketStream(new ByteArrayInputStream(new Uint8Array(0)), packets[0].track, -1, () => ({
    frameLength: -1,
    *read() {
      return queue.length > 0 ? [queue.shift()] : null;
    },
    ...reader,
  }));
}

async function packetsOf(source) {
  const stream = await AudioSystem.getAudioInputStream(source);
  expect(stream).toBeInstanceOf(PacketStream);
  return runAsync(readPackets(stream.openPackets()));
}

/** After any skips and a reset, the stream gives the bytes of a straight read. */
async function expectExactSkips(open, frameSize) {
  const whole = Buffer.from((await (await open()).readAllBytes()).buffer);
  const skips = fc.array(fc.nat(Math.floor(whole.length / frameSize / 2)), { minLength: 1, maxLength: 3 });
  const landsExactly = fc.asyncProperty(skips, async (frameCounts) => {
    const stream = await open();
    let offset = 0;
    for (const frameCount of frameCounts) {
      const byteCount = Math.min(frameCount * frameSize, whole.length - offset);
      expect(await stream.skip(frameCount * frameSize)).toBe(byteCount);
      offset += byteCount;
      const expected = whole.subarray(offset, offset + 20 * frameSize);
      if (stream.markSupported()) {
        stream.mark(1000 * frameSize);
        await stream.readNBytes(1000 * frameSize);
        stream.reset();
      }
      expect(Buffer.from((await stream.readNBytes(20 * frameSize)).buffer)).toEqual(expected);
      offset += expected.length;
    }
  });
  await fc.assert(landsExactly, { numRuns: 15 });
}

describe("a plug-in's codec", async () => {
  const FRAME_COUNT = 600 * BLOCK_FRAMES - DELAY;
  const samples = Int16Array.from({ length: 2 * FRAME_COUNT }, (_, i) => i * 37);
  const pcm = new AudioFormat(8000, 16, 2, true, false);
  const decoder = new ToyDecoder();
  const system = createAudioSystem();
  system.registerProvider(decoder);
  system.registerProvider(ToyEncoder);

  const encoded = system.getAudioInputStream(TOY_CODEC, streamOf(new Uint8Array(samples.buffer), pcm));
  const track = await runAsync(encoded.readTrack());
  const packets = await runAsync(readPackets(encoded.openPackets()));
  const blocks = packets.map(({ bytes }) => bytes);
  const pages = Array.from({ length: 60 }, (_, i) => {
    return { packets: blocks.slice(10 * i, 10 * i + 10), granule: 10 * (i + 1) * BLOCK_FRAMES };
  });
  const ogg = buildOgg([{ packets: track.setup, granule: 0 }, ...pages]);
  const fields = formatBody({ tag: WAV_TAG, channels: 2, rate: 8000, bits: 16, blockAlign: blocks[0].length });
  const wav = riff([
    chunk('fmt ', Buffer.concat([fields, uint(track.setup[0].length, 2), track.setup[0]])),
    chunk('data', Buffer.concat(blocks)),
  ]);
  const open = async (source) => system.getAudioInputStream(PCM_SIGNED, await system.getAudioInputStream(source));

  describe.each([
    ['Ogg', ogg],
    ['WAV', wav],
  ])('inside our %s', (_, file) => {
    it('plays without its delay, from a file and from a pipe', async () => {
      expect((await open(file)).getFrameLength()).toBe(FRAME_COUNT);
      for (const source of [file, inChunks(file, [333, 1])])
        expect(await shortsOf(await open(source))).toEqual([...samples]);
    });

    it('skips to the exact frame', async () => {
      await expectExactSkips(() => open(file), 4);
      await expectExactSkips(() => open(inChunks(file, [5000])), 4);
    });

    it('is refused in a system that lacks it', () =>
      expect(AudioSystem.getAudioInputStream(file)).rejects.toMatchObject({ code: 'unsupported' }));

    it('may load asynchronously, which costs a Sync call no audio', async ({ onTestFinished }) => {
      decoder.isSlow = true;
      onTestFinished(() => void (decoder.isSlow = false));
      const stream = await open(file);
      expect(() => stream.readNBytesSync(4)).toThrow('await');
      expect(stream.skipSync(4 * 9000)).toBe(4 * 9000);
      expect(await shortsOf(stream)).toEqual([...samples.subarray(2 * 9000)]);
    });

    it('is freed at the end, and when the stream is closed', async () => {
      const before = decoder.openCount;
      await (await open(file)).readAllBytes();
      const stream = await open(file);
      await stream.readNBytes(4);
      expect(decoder.openCount).toBe(before + 1);
      stream.close();
      expect(decoder.openCount).toBe(before);
    });
  });

  it('is converted on the way to a file of another type', async () => {
    const output = new ByteArrayOutputStream();
    await system.write(await system.getAudioInputStream(ogg), AudioFileFormat.Type.WAVE, output);
    expect(await shortsOf(await AudioSystem.getAudioInputStream(output.toByteArray()))).toEqual([...samples]);
  });

  it("says why its bare bytes can't be decoded", async () => {
    const bare = new AudioInputStream(new ByteArrayInputStream(blocks[0]), track.format, -1);
    await expect(system.getAudioInputStream(PCM_SIGNED, bare).readAllBytes()).rejects.toThrow(/no frame size/);
  });
});

it("a header's count of frames doesn't cut compressed audio off at that many bytes", async () => {
  const format = new AudioFormat(TOY_CODEC, 8000, -1, 1, -1, -1, false);
  class Reader extends AudioFileReader {
    *readHeader() {
      return new AudioFileFormat(AudioFileFormat.Type.AU, format, 10);
    }
  }
  expect(await (await new Reader().getAudioInputStream(new Uint8Array(100))).readAllBytes()).toHaveLength(100);
});

describe('the decoded stream', () => {
  // A block of IMA ADPCM that is all header decodes to its one sample.
  const format = new AudioFormat(new AudioFormat.Encoding('IMA_ADPCM'), 8000, 4, 1, 4, -1, false);
  const track = { format, setup: [] };
  const packet = (sample, more = {}) => ({ bytes: Uint8Array.of(sample, 0, 0, 0), track, ...more });
  const second = { ...track, delayFrames: 1 };

  it.each([
    ['drops padding', [packet(1), packet(2, { paddingFrames: 1 }), packet(3)], [1, 3]],
    ['stops at an end frame', [1, 2, 3].map((sample) => packet(sample, { endFrame: 2 })), [1, 2]],
    ['ignores an end frame that has passed', [packet(1), packet(2), packet(3, { endFrame: 1 })], [1, 2, 3]],
    ['trims each track', [packet(1), packet(2, { track: second }), packet(3, { track: second })], [1, 3]],
    ['fills a loss with silence', [packet(1), packet(2, { resumeFrame: 3 })], [1, 0, 0, 2]],
    ['drops an overlap', [packet(1), packet(2), packet(3, { resumeFrame: 1 }), packet(4)], [1, 2, 4]],
    ['closes a huge gap', [packet(1), packet(2, { resumeFrame: 2 ** 21 + 2 })], [1, 2]],
    ['closes a doubtful gap', [packet(1), packet(2, { resumeFrame: 3, hasDoubtfulTime: true })], [1, 2]],
  ])('%s', async (_, packets, expected) => {
    expect(await shortsOf(toPcm(streamOfPackets(packets)))).toEqual(expected);
  });

  it('passes the padding of a track of blocks on in its packets', async () => {
    const bytes = new ByteArrayInputStream(Uint8Array.of(1, 0, 0, 0, 2, 0, 0, 0, 3, 0, 0, 0));
    const blocks = new AudioFormat(format.getEncoding(), 8000, 4, 1, 4, 8000, false, { samplesPerBlock: 1 });
    const stream = new PacketStream(bytes, { format: blocks, setup: [], paddingFrames: 2 }, 3);
    const packets = await runAsync(readPackets(stream.openPackets()));
    expect(await shortsOf(toPcm(streamOfPackets(packets)))).toEqual([1]);
  });

  it("doesn't jump over a short skip, and jumps once for many long ones", async () => {
    const jumps = [];
    const reader = {
      frameLength: 20_000,
      rewind() {},
      *skipTo(frame) {
        jumps.push(frame);
        return false;
      },
    };
    const stream = toPcm(
      streamOfPackets(
        Array.from({ length: 20_000 }, (_, i) => packet(i % 100)),
        reader,
      ),
    );
    await stream.skip(2 * 10);
    expect([...(await stream.readNBytes(2))]).toEqual([10, 0]);
    for (let i = 0; i < 3; i++) await stream.skip(2 * 5000);
    expect([...(await stream.readNBytes(2))]).toEqual([11, 0]);
    expect(jumps).toEqual([15_011]);
  });
});

describeWith(['ffmpeg', 'flac'], 'with real files', () => {
  const encode = (name, signal, ...options) => {
    ffmpeg('-i', writeWav(`${folder}/in.wav`, signal), ...options, `${folder}/${name}`);
    return readFileSync(`${folder}/${name}`);
  };
  const openPcm = async (source) => toPcm(await AudioSystem.getAudioInputStream(source));
  const decode = async (source) => floatsOf(await AudioSystem.getAudioInputStream(source));

  it.each([
    ['a.mp3', 'libmp3lame'],
    ['a.ogg', 'libvorbis'],
    ['a.opus', 'libopus'],
    ['a.flac', 'flac'],
    ['a.wav', 'adpcm_ms'],
    ['a.caf', 'adpcm_ima_qt'],
  ])("the packets of %s play inside a plug-in's file type", async (name, codec) => {
    const file = encode(name, {}, '-c:a', codec);
    const expected = await decode(file);
    expect(expected.length).toBeGreaterThan(40_000);
    expect(largestError(await floatsOf(streamOfPackets(withAudio(await packetsOf(file)))), expected)).toBe(0);
  });

  describe('FLAC in Ogg', () => {
    it.each([
      [{ frames: 100_000 }, []],
      [{ channels: 1, rate: 8000 }, []],
      [{ channels: 6, rate: 96_000 }, ['-sample_fmt', 's32']],
      [{ frames: 0 }, []],
    ])('from ffmpeg gives its samples and length: %j', async (signal, options) => {
      const file = encode('a.oga', signal, '-c:a', 'flac', '-metadata', 'title=Air', ...options);
      const expected = ffmpegFloats(`${folder}/in.wav`);
      const header = await AudioSystem.getAudioFileFormat(file);
      expect([String(header.getFormat().getEncoding()), header.getProperty('title')]).toEqual(['FLAC', 'Air']);
      expect(header.getFrameLength()).toBe(signal.frames ?? 20_011);
      for (const source of [file, inChunks(file, [777])]) expect(largestError(await decode(source), expected)).toBe(0);
    });

    it('from flac skips to the exact frame, and has its picture and its signature', async () => {
      const cover = `${folder}/cover.png`;
      writeFileSync(
        cover,
        ffmpeg('-f', 'lavfi', '-i', 'testsrc=s=64x64', '-frames', 1, '-c', 'png', '-f', 'image2', '-'),
      );
      run('flac', '-sf', '--ogg', `--picture=${cover}`, writeWav(`${folder}/b.wav`, { frames: 200_000 }));
      const file = readFileSync(`${folder}/b.oga`);
      expect(largestError(await decode(file), ffmpegFloats(`${folder}/b.wav`))).toBe(0);
      expect((await AudioSystem.getAudioFileFormat(file)).getProperty('picture').mimeType).toBe('image/png');
      await expectExactSkips(() => openPcm(file), 4);

      const pages = splitPages(file);
      pages[0][pages[0].length - 1] ^= 1;
      await expect(decode(joinPages(pages))).rejects.toMatchObject({
        code: 'malformed',
        message: expect.stringContaining('MD5'),
      });
    });

    it('plays in a chain with other codecs, in the format of the first', async () => {
      const signal = { rate: 48_000, frames: 100_000 };
      const links = ['flac', 'libvorbis', 'libopus'].map((codec) => encode('c.ogg', signal, '-c:a', codec));
      const parts = await Promise.all(links.map(decode));
      const expected = Float32Array.from([...parts[1], ...parts[0], ...parts[2]]);
      const chain = Buffer.concat([links[1], links[0], links[2]]);
      expect(largestError(await decode(chain), expected)).toBe(0);

      // Opus needs more pre-roll than the codec with which the stream starts.
      const stream = await openPcm(chain);
      await stream.skip(8 * 299_000);
      expect(largestError(await floatsOf(stream), expected.subarray(2 * 299_000))).toBeLessThan(1e-6);

      const integers = await openPcm(Buffer.concat(links));
      expect(integers.getFormat().getSampleSizeInBits()).toBe(16);
      expect(largestError((await floatsOf(integers)).subarray(200_000, 400_000), parts[1])).toBeLessThan(2 ** -15);
    });
  });

  it.each([
    ['a cut FLAC header', () => encode('a.flac', {}).subarray(0, 20), 'malformed'],
    ['a damaged FLAC frame', () => encode('a.flac', {}).fill(0x55, 9000, 9100), 'malformed'],
    ['cut Vorbis headers', () => encode('a.ogg', {}, '-c:a', 'libvorbis').subarray(0, 2000), 'malformed'],
    ['Speex', () => encode('a.spx', { rate: 16_000, channels: 1 }, '-c:a', 'libspeex'), 'unsupported'],
  ])('%s has its code', (_, make, code) => expect(decode(make())).rejects.toMatchObject({ code }));
});
