import fc from 'fast-check';
import { AudioFileFormat, AudioSystem, UnsupportedAudioFileException } from 'sampled';
import { describe, expect, it } from 'vitest';
import { inChunks } from '#support/audio.js';
import {
  bytesOf,
  chunk,
  counting,
  ds64,
  extensibleFmt,
  fmt,
  formatBody,
  id3,
  infoList,
  riff,
  uint,
  wave64,
  wave64Chunk,
} from './wav-builder.js';

const audio = counting(400);
const data = chunk('data', audio);
const sized = (size) => chunk('data', audio, { size });
const tags = infoList({ INAM: 'Title' });

async function audioOf(source) {
  return Buffer.from((await (await AudioSystem.getAudioInputStream(source)).readAllBytes()).slice().buffer);
}

const peculiarFiles = {
  'nothing peculiar': riff([fmt(), data]),
  "ffmpeg's pipe sizes": riff([fmt(), sized(0xffffffff)], { size: 0xffffffff }),
  "sox's pipe sizes": riff([fmt(), sized(0x7ffff000)], { size: 0x7ffff024 }),
  "arecord's pipe sizes": riff([fmt(), sized(0x80000000)], { size: 0x80000024 }),
  'a data size past the end': riff([fmt(), sized(100_000)]),
  'sizes of 0': riff([fmt(), sized(0)], { size: 0 }),
  'the sizes of an empty file': riff([fmt(), sized(0)], { size: 36 }),
  'a RIFF size that is too small': riff([fmt(), data], { size: 20 }),
  'a cut in mid-frame': bytesOf(riff([fmt(), sized(1000)]), [1, 2, 3]),
  'a data size that ends in mid-frame': riff([fmt(), chunk('data', bytesOf(audio, [9])), tags]),
  'a pad byte': riff([chunk('odd ', 'abc'), fmt(), data]),
  'a pad byte that is a letter': riff([chunk('odd ', 'abc', { pad: 'X' }), fmt(), data]),
  'a pad byte of 0xFF': riff([fmt(), chunk('odd ', 'abc', { pad: [255] }), data]),
  'no pad byte': riff([fmt(), chunk('odd ', 'abc', { pad: [] }), data]),
  'no pad byte before an unknown chunk whose size is a letter': riff([
    chunk('odd ', 'abc', { pad: [] }),
    chunk('next', Buffer.alloc(0x42)),
    fmt(),
    data,
  ]),
  'a letter as pad byte before an unknown chunk': riff([
    chunk('odd ', 'abc', { pad: 'X' }),
    chunk('next', ''),
    fmt(),
    data,
  ]),
  'chunks everywhere': riff([chunk('JUNK', 'ab'), fmt(), chunk('bext', 'data'), data, tags, chunk('cue ', 'abcd')]),
  'zeros between chunks': riff([fmt(), Buffer.alloc(16), data]),
  'rubbish after the RIFF': bytesOf(riff([fmt(), data]), counting(77)),
  'a cut in the tags after the audio': riff([fmt(), data, tags]).subarray(0, -5),
  'data before fmt': riff([data, fmt()]),
  'an ID3 tag in front': bytesOf(id3('Title'), riff([fmt(), data])),
  'a wrong byte rate': riff([fmt({ byteRate: 1 }), data]),
  'a block alignment of 0': riff([fmt({ blockAlign: 0 }), data]),
  'a block alignment for twice the channels': riff([fmt({ blockAlign: 8 }), data]),
  'fewer valid bits than the container': riff([extensibleFmt({ validBits: 12 }), data]),
  'the Ambisonic GUID': riff([extensibleFmt({ guid: '00002107d3118644c8c1ca000000' }), data]),
  RF64: riff([ds64(500, 400), fmt(), sized(0xffffffff), tags], { signature: 'RF64', size: 0xffffffff }),
  BW64: riff([ds64(500, 400), fmt(), sized(0xffffffff), tags], { signature: 'BW64', size: 0xffffffff }),
  'RF64 from a pipe': riff([ds64(0, 0), fmt(), sized(0xffffffff)], { signature: 'RF64', size: 0xffffffff }),
  Wave64: wave64([
    wave64Chunk('junk', 'abc'),
    wave64Chunk('fmt ', formatBody()),
    wave64Chunk('data', audio),
    wave64Chunk('junk', 'abcdefgh'),
  ]),
  'Wave64 from a pipe': wave64([wave64Chunk('fmt ', formatBody()), wave64Chunk('data', audio, 2n ** 63n - 1n)]),
};

describe.each(Object.entries(peculiarFiles))('a file with %s', (_, file) => {
  it('states its true length, and gives just its audio', async () => {
    expect(AudioSystem.getAudioFileFormatSync(file).getFrameLength()).toBe(100);
    const stream = AudioSystem.getAudioInputStreamSync(file);
    expect(String(stream.getFormat())).toBe('PCM_SIGNED 8000.0 Hz, 16 bit, stereo, 4 bytes/frame, little-endian');
    expect([stream.getFrameLength(), stream.available()]).toEqual([100, 400]);
    expect(await audioOf(file)).toEqual(audio);
  });

  it('gives the same from a pipe, however that is chunked', () => {
    const sizes = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1 });
    const property = fc.asyncProperty(
      sizes,
      async (cuts) => void expect(await audioOf(inChunks(file, cuts))).toEqual(audio),
    );
    return fc.assert(property, { numRuns: 5 });
  });
});

describe('sizes', () => {
  it.each([0, 0xffffffff, 0x7ffff000, 0x7fffeffc, 0x7fffffff, 0x80000000])(
    'takes %d in a pipe as unknown',
    async (size) => {
      const stream = await AudioSystem.getAudioInputStream(inChunks(riff([fmt(), sized(size)], { size }), [64]));
      expect(stream.getFrameLength()).toBe(AudioSystem.NOT_SPECIFIED);
    },
  );

  it.each([tags, chunk('abcd', counting(40))])('does not take a chunk after empty audio for sound', async (after) => {
    const file = riff([fmt(), chunk('data', ''), after]);
    expect(await audioOf(file)).toHaveLength(0);
    expect(await audioOf(inChunks(file, [5]))).toHaveLength(0);
  });

  it('does not take quiet 8-bit sound after a size of 0 for a chunk', async () => {
    const quiet = Buffer.alloc(100, '~}|{');
    const file = riff([fmt({ bits: 8 }), chunk('data', quiet, { size: 0 })], { size: 0xffffffff });
    expect(await audioOf(inChunks(file, [5]))).toEqual(quiet);
  });
});

describe('formats', () => {
  const formatOf = (...chunks) => AudioSystem.getAudioFileFormatSync(riff([...chunks, data])).getFormat();

  it.each([
    [fmt({ bits: 8 }), 'PCM_UNSIGNED 8000.0 Hz, 8 bit, stereo, 2 bytes/frame'],
    [fmt({ bits: 12 }), 'PCM_SIGNED 8000.0 Hz, 12 bit, stereo, 4 bytes/frame, little-endian'],
    [fmt({ tag: 3, bits: 64 }), 'PCM_FLOAT 8000.0 Hz, 64 bit, stereo, 16 bytes/frame'],
    [fmt({ tag: 6, bits: 8 }), 'ALAW 8000.0 Hz, 8 bit, stereo, 2 bytes/frame'],
    [extensibleFmt({ subTag: 7, bits: 8 }), 'ULAW 8000.0 Hz, 8 bit, stereo, 2 bytes/frame'],
    [extensibleFmt({ bits: 32, validBits: 24 }), 'PCM_SIGNED 8000.0 Hz, 32 bit, stereo, 8 bytes/frame'],
    [fmt({ bits: 24, blockAlign: 8, byteRate: 48_000 }), 'PCM_SIGNED 8000.0 Hz, 24 bit, stereo, 6 bytes/frame'],
  ])('reads case %#', (formatChunk, text) => expect(String(formatOf(formatChunk))).toContain(text));

  it('reads RIFX as big-endian WAVE', () => {
    const file = riff([fmt({ bigEndian: true }), chunk('data', audio, { bigEndian: true })], { signature: 'RIFX' });
    const fileFormat = AudioSystem.getAudioFileFormatSync(file);
    expect(fileFormat.getType()).toBe(AudioFileFormat.Type.WAVE);
    expect([fileFormat.getFormat().isBigEndian(), fileFormat.getFrameLength()]).toEqual([true, 100]);
  });

  it('gives the channel mask', () => {
    expect(formatOf(extensibleFmt({ channels: 4, mask: 0x107 })).getProperty('channelMask')).toBe(0x107);
  });

  it.each([
    ['the low three bytes, with a zero above', [1, 2, 0x83, 0, 4, 5, 6, 0]],
    ['the low three bytes, with the sign above', [1, 2, 0x83, 0xff, 4, 5, 6, 0]],
    ['the high three bytes', [0, 1, 2, 0x83, 0, 4, 5, 6]],
  ])('packs 24 bits from %s of 4-byte slots', async (_, slots) => {
    const file = riff([fmt({ bits: 24, channels: 1, blockAlign: 4 }), chunk('data', Buffer.from(slots)), tags]);
    expect([...(await audioOf(file))]).toEqual([1, 2, 0x83, 4, 5, 6]);
    expect([...(await audioOf(inChunks(file, [3])))]).toEqual([1, 2, 0x83, 4, 5, 6]);
    expect(AudioSystem.getAudioFileFormatSync(file).getFrameLength()).toBe(2);

    const stream = AudioSystem.getAudioInputStreamSync(file);
    expect(stream.skipSync(3)).toBe(3);
    expect([...stream.readAllBytesSync()]).toEqual([4, 5, 6]);
  });

  it('hands out ADPCM as blocks', () => {
    const ima = AudioSystem.getAudioFileFormatSync(riff([fmt({ tag: 0x11, bits: 4, blockAlign: 128 }), data]));
    expect([String(ima.getFormat().getEncoding()), ima.getFormat().getFrameSize()]).toEqual(['IMA_ADPCM', 128]);
    expect([ima.getFormat().getProperty('samplesPerBlock'), ima.getFrameLength()]).toEqual([121, 4]);
    // The fourth block has 16 bytes, which hold 9 samples.
    expect(ima.getProperty('duration')).toBe(((3 * 121 + 9) * 1e6) / 8000);

    const extension = bytesOf(...[116, 2, 256, 0, 512, 0xff00].map((value) => uint(value, 2)));
    const microsoft = formatOf(fmt({ tag: 2, bits: 4, blockAlign: 128, extension }));
    expect(Object.fromEntries(microsoft.properties())).toEqual({
      samplesPerBlock: 116,
      coefficients: [256, 0, 512, -256],
    });
  });
});

describe('properties', () => {
  const propertiesOf = async (source) =>
    Object.fromEntries((await AudioSystem.getAudioFileFormat(source)).properties());
  const list = { INAM: 'Café', IART: 'Band', IPRD: 'Album', IXYZ: 'other', ICMT: 'Hi' };
  const expected = { duration: 12_500, title: 'Café', author: 'Band', album: 'Album', comment: 'Hi' };

  it.each([[[0]], [[]], ['I']])('reads INFO tags padded with %j, before or after the audio', async (pad) => {
    expect(await propertiesOf(inChunks(riff([infoList(list, { pad }), fmt(), data]), [9]))).toEqual(expected);
    expect(await propertiesOf(riff([fmt(), data, infoList(list, { pad })]))).toEqual(expected);
  });

  it('reads Latin-1', async () => {
    const file = riff([fmt(), data, chunk('LIST', bytesOf('INFO', chunk('INAM', 'Café')))]);
    expect((await propertiesOf(file)).title).toBe('Café');
  });

  it('reads ID3 tags, in front or in a chunk', async () => {
    expect((await propertiesOf(bytesOf(id3('Front'), riff([fmt(), data])))).title).toBe('Front');
    expect((await propertiesOf(riff([fmt(), data, chunk('id3 ', id3('Chunk'))]))).title).toBe('Chunk');
  });
});

describe('bad input', () => {
  it.each([
    [/TrueSpeech \(format tag 0x0022\)/, [fmt({ tag: 0x22 }), data]],
    [/AC-3/, [extensibleFmt({ subTag: 0x2000 }), data]],
    [/unknown encoding \(format tag 0x1234\)/, [fmt({ tag: 0x1234 }), data]],
    [/GUID bytes 0100abab/, [extensibleFmt({ guid: 'ab'.repeat(14) }), data]],
    [/3-bit IMA_ADPCM/, [fmt({ tag: 0x11, bits: 3, blockAlign: 256 }), data]],
    [/blocks of 4 bytes/, [fmt({ tag: 2, bits: 4, blockAlign: 4 }), data]],
    [/0 channels/, [fmt({ channels: 0 }), data]],
    [/1025 channels, but 1 to 1024/, [fmt({ channels: 1025 }), data]],
    [/0 Hz/, [fmt({ rate: 0 }), data]],
    [/0-bit PCM/, [fmt({ bits: 0 }), data]],
    [/48-bit PCM/, [fmt({ bits: 48 }), data]],
    [/16-bit float/, [fmt({ tag: 3 }), data]],
    [/fmt chunk of 4 bytes/, [chunk('fmt ', 'abcd'), data]],
    [/extensible fmt chunk of 16 bytes/, [fmt({ tag: 0xfffe }), data]],
    [/without a fmt chunk/, [data]],
    [/without a data chunk/, [fmt(), chunk('LIST', 'INFO', { size: 0xfffffff0 })]],
    [/more than 65536 chunks/, [fmt(), Buffer.alloc(600_000)]],
  ])('is refused with %s', (message, chunks) => {
    const open = () => AudioSystem.getAudioInputStreamSync(riff(chunks));
    expect(open).toThrow(UnsupportedAudioFileException);
    expect(open).toThrow(message);
  });

  it('allows 64 MiB before the audio in a pipe, and any amount where it can seek', async () => {
    const after = (junkBytes) => riff([chunk('JUNK', Buffer.alloc(junkBytes)), fmt(), data]);
    expect(await audioOf(inChunks(after(63 << 20), [1 << 20]))).toEqual(audio);
    const file = after(65 << 20);
    expect(await audioOf(file)).toEqual(audio);
    await expect(audioOf(inChunks(file, [1 << 20]))).rejects.toThrow(/first 67108864 bytes/);
  });
});
