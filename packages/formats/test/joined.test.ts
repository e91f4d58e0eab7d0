// Files that were joined end to end, that start with junk, or that lie inside a WAV file.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import {
  AudioFormat,
  AudioSystem,
  ByteArrayInputStream,
  createConverter,
  PacketStream,
  runAsync,
  toPcm,
} from 'sampled';
import { beforeAll, describe, expect, it } from 'vitest';
import { floatsOf, largestError } from '#support/audio.js';
import { asPipe, decode } from '#support/media.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { encode as encodeFlac, music, pcmFormat } from '../../codecs/test/flac/support.js';
import { buildStream } from '../../codecs/test/mp3/frame-builder.js';
import { concat, floatsIn, noise, toolsIn } from '../../codecs/test/mp3/support.js';
import { chunk, fmt, id3, riff } from '../../wav/test/wav-builder.js';

const tools = toolsIn(scratchFolder());
const floatFormat = (rate, channels) =>
  new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, rate, 32, channels, 4 * channels, rate, false);
const joinFloats = (...parts) => floatsIn(concat(...parts.map((part) => new Uint8Array(part.slice().buffer))));
const id3v1 = 'TAG'.padEnd(128, '\0');

/** What each file gives alone, in stereo at 44.1 kHz, one after another. */
async function separately(...files) {
  const parts = [];
  for (const file of files) {
    const stream = await AudioSystem.getAudioInputStream(file);
    const from = floatFormat(stream.getFormat().getSampleRate(), stream.getFormat().getChannels());
    const converter = createConverter(from, floatFormat(44_100, 2));
    parts.push(converter.push(new Uint8Array((await floatsOf(stream)).buffer)), converter.flush());
  }
  return joinFloats(...parts);
}

/** Its length, its duration, its samples, and those after skips and a reset. */
async function expectAudio(bytes, expected, tolerance = 0) {
  const frameCount = expected.length / 2;
  const file = await AudioSystem.getAudioFileFormat(bytes);
  expect(file.getProperty('duration')).toBe(Math.round(frameCount / 0.0441));
  const pcm = AudioSystem.getAudioInputStream(floatFormat(44_100, 2), await AudioSystem.getAudioInputStream(bytes));
  expect(pcm.getFrameLength()).toBe(frameCount);
  pcm.mark(0);
  expect(largestError(floatsIn(await pcm.readAllBytes()), expected)).toBeLessThanOrEqual(tolerance);
  for (const share of [0.3, 0.55, 0.97]) {
    const frame = Math.floor(share * frameCount);
    pcm.reset();
    await pcm.skip(8 * frame);
    const rest = floatsIn(await pcm.readAllBytes());
    expect(largestError(rest, expected.subarray(2 * frame))).toBeLessThanOrEqual(tolerance);
  }
}

describeWith(['ffmpeg'], 'files of each type', () => {
  const KINDS = { mp3: '', ogg: '-c:a libvorbis', flac: '', wav: '' };
  const files = {};
  beforeAll(() => {
    for (const [type, options] of Object.entries(KINDS)) {
      const other = tools.ffmpeg(options, type, { sampleRate: 32_000, channels: 1, frameCount: 25_001 });
      files[type] = { first: tools.ffmpeg(options, type), other };
    }
  }, 60_000);

  describe.each(Object.keys(KINDS))('%s', (type) => {
    it('plays each part as it plays alone, in the format of the first', async () => {
      const { first, other } = files[type];
      const bytes = concat(first, other, first);
      const expected = await separately(first, other, first);
      // FLAC and WAV round what they have converted to the first part's 16 bits.
      await expectAudio(bytes, expected, 2 ** -15);
      if (type !== 'wav') expect(largestError(await decode(asPipe(bytes)), expected)).toBeLessThanOrEqual(2 ** -15);
    });

    it("plays a file that is joined to itself, with tags between, and gives the header's length", async () => {
      const { first } = files[type];
      const bytes = concat(first, id3v1, id3('Again'), first);
      await expectAudio(bytes, await separately(first, first));
      const stated = (await AudioSystem.getAudioFileFormat(bytes)).getProperty('statedSampleCount');
      expect(stated).toBe(type === 'ogg' ? null : 20_000);
    });
  });

  describe.each(['mp3', 'ogg', 'flac'])('%s behind junk', (type) => {
    it.each([
      ['the head of an HTTP response', concat('HTTP/1.0 200 OK\r\n\r\n')],
      ['a tag and padding', concat(id3('Title'), new Uint8Array(700))],
      ['noise', noise(100_000)],
    ])('opens after %s', async (_, junk) => {
      const { first } = files[type];
      const expected = await decode(first);
      await expectAudio(concat(junk, first), expected);
      expect(largestError(await decode(asPipe(concat(junk, first))), expected)).toBe(0);
    });

    it.each([
      ['too much of it', new Uint8Array(300_000), /unknown data/],
      ['the header of an archive', 'PK\x03\x04', /archive/],
    ])('is refused after %s', async (_, junk, message) => {
      await expect(decode(concat(junk, files[type].first))).rejects.toThrow(message);
    });
  });

  describe.each([
    ['mp3', 0x55, 'MPEG1L3'],
    ['ogg', 0x674f, 'VORBISENC'],
  ])('%s in WAV', (type, tag, encoding) => {
    const wrap = (data) =>
      riff([fmt({ tag, rate: 44_100, blockAlign: 1 }), chunk('data', data), chunk('id3 ', id3('T'))]);

    it('gives what the file gives alone, and its packets', async () => {
      const bytes = wrap(files[type].first);
      const expected = await decode(files[type].first);
      await expectAudio(bytes, expected);
      expect(largestError(await decode(asPipe(bytes)), expected)).toBe(0);
      const file = await AudioSystem.getAudioFileFormat(bytes);
      expect(`${file.getType()} ${file.getFormat().getEncoding()} ${file.getProperty('title')}`).toBe(
        `WAVE ${encoding} T`,
      );
      const stream = AudioSystem.getAudioInputStreamSync(bytes);
      expect(stream).toBeInstanceOf(PacketStream);
      expect((await runAsync(stream.openPackets().read(1)))[0].bytes.length).toBeGreaterThan(0);
    });
  });

  it('refuses Vorbis in WAV that is no Ogg stream, by name', async () => {
    await expect(decode(riff([fmt({ tag: 0x674f }), chunk('data', noise(999))]))).rejects.toThrow(/holds Vorbis/);
  });

  it('decodes FLAC in WAV as ffmpeg writes it', async () => {
    const [bytes, expected] = [tools.ffmpeg('-c:a flac', 'wav'), await decode(tools.ffmpeg('-c:a flac', 'flac'))];
    await expectAudio(bytes, expected);
    expect(largestError(await decode(asPipe(bytes)), expected)).toBe(0);
  });

  it('decodes AAC in WAV that has ADTS frames, and refuses bare packets by name', async () => {
    const frames = tools.ffmpeg('-c:a aac -aac_coder fast -aac_pns 0', 'aac');
    await expectAudio(riff([fmt({ tag: 0x1600, blockAlign: 1 }), chunk('data', frames)]), await decode(frames));
    await expect(decode(tools.ffmpeg('-c:a aac -aac_coder fast', 'wav'))).rejects.toThrow(/holds AAC.*ADTS/);
  });

  it('decodes a later WAV file that is compressed', async () => {
    const adpcm = tools.ffmpeg('-c:a adpcm_ms', 'wav');
    await expectAudio(concat(files.wav.first, adpcm), await separately(files.wav.first, adpcm));
  });

  it("plays FLAC that ffmpeg has joined by copying the frames behind the first file's header", async () => {
    const part = tools.save(files.flac.first, 'flac');
    const list = tools.save(concat(`file ${part}\n`.repeat(3)), 'txt');
    const output = tools.save(new Uint8Array(0), 'flac');
    execFileSync('ffmpeg', ['-v', 'error', '-y', '-f', 'concat', '-safe', '0', '-i', list, '-c', 'copy', output]);
    await expectAudio(readFileSync(output), await separately(part, part, part));
  });
});

it("gives one WAV file of a bank from the caller's own stream, and all of them from bytes or a Blob", async () => {
  const wavs = [400, 800, 1200].map((byteCount) => riff([fmt({}), chunk('data', noise(byteCount))]));
  const bank = concat(...wavs);
  const audioOf = async (source) => (await AudioSystem.getAudioInputStream(source)).readAllBytes();
  const own = new ByteArrayInputStream(bank);
  await own.skip(wavs[0].length);
  const alone = await AudioSystem.getAudioFileFormat(wavs[1]);
  expect((await AudioSystem.getAudioFileFormat(own)).getFrameLength()).toBe(alone.getFrameLength());
  expect(await audioOf(own)).toEqual(await audioOf(wavs[1]));
  expect(await audioOf(new ByteArrayInputStream(bank))).toHaveLength(400);
  expect(await audioOf(bank)).toHaveLength(2400);
  expect(await audioOf(new Blob([bank]))).toHaveLength(2400);
});

describe('FLAC', () => {
  const METADATA_BYTES = 42;
  const encodeMusic = (frameCount, bits = 16, channels = 2) =>
    encodeFlac(music(frameCount, bits, channels), pcmFormat(bits, channels));

  it.each([
    [300, 30_000],
    [30_000, 300],
    [30_000, 26_000],
  ])('plays the bare frames of %d samples and of %d more', async (...lengths) => {
    const [one, two] = [await encodeMusic(lengths[0]), await encodeMusic(lengths[1])];
    await expectAudio(concat(one, two.subarray(METADATA_BYTES)), await separately(one, two));
  });

  it('follows frames that change their depth and channels', async () => {
    const [one, two] = [await encodeMusic(9000), await encodeMusic(9000, 8, 1)];
    await expectAudio(concat(one, two.subarray(METADATA_BYTES)), await separately(one, two));
  });

  it('steps over junk before the first frame and after the last', async () => {
    const file = await encodeMusic(9000);
    const bytes = concat(file.subarray(0, METADATA_BYTES), new Uint8Array(5000), file.subarray(METADATA_BYTES), 'junk');
    await expectAudio(bytes, await decode(file));
    expect(largestError(await decode(asPipe(bytes)), await decode(file))).toBe(0);
  });

  it.each([
    [0, 0],
    [500, 4096],
  ])('opens a stream without metadata, which lacks its first %d bytes', async (lostBytes, lostFrames) => {
    const file = await encodeMusic(20_000);
    const bytes = file.subarray(METADATA_BYTES + lostBytes);
    const expected = (await decode(file)).subarray(2 * lostFrames);
    await expectAudio(bytes, expected);
    expect(largestError(await decode(asPipe(bytes)), expected)).toBe(0);
  });

  it("states the header's length in a pipe, until more audio follows", async () => {
    const file = await encodeMusic(9000);
    const pcm = toPcm(await AudioSystem.getAudioInputStream(asPipe(concat(file, file))));
    expect(pcm.getFrameLength()).toBe(9000);
    expect((await pcm.readAllBytes()).length).toBe(18_000 * 4);
    expect(pcm.getFrameLength()).toBe(AudioSystem.NOT_SPECIFIED);
  });
});

describe('iTunSMPB in MP3', () => {
  const bare = buildStream({ frameCount: 10 });
  function tagged(delay, padding, frameCount) {
    const numbers = [0, delay, padding, frameCount].map((value) => value.toString(16).padStart(8, '0'));
    const text = `\0engiTunSMPB\0 ${numbers.join(' ')}`;
    return concat('ID3\x03\0\0\0\0\0', [10 + text.length], 'COMM\0\0\0', [text.length, 0, 0], text, bare);
  }

  it("trims each part by its own, and by the decoder's delay", async () => {
    const whole = await decode(bare);
    const kept = (delay, frameCount) => whole.subarray(2 * (delay + 529), 2 * (delay + 529 + frameCount));
    const bytes = concat(tagged(528, 992, 10_000), tagged(1000, 2520, 8000));
    const expected = joinFloats(kept(528, 10_000), kept(1000, 8000));
    await expectAudio(bytes, expected);
    expect(largestError(await decode(asPipe(bytes)), expected)).toBe(0);
  });

  it('ignores one that was copied from an AAC file', async () => {
    expect((await decode(tagged(2112, 128, 8000))).length).toBe(2 * 11_520);
  });
});

it.each([
  ['caffeine is no format', /found text/],
  ['MAC address: 00', /found text/],
  ['riffs and licks', /found text/],
])('names no audio format for %j', async (start, message) => {
  await expect(decode(concat(start, ' '.repeat(100)))).rejects.toThrow(message);
});
