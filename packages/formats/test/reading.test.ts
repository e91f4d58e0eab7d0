import fc from 'fast-check';
import { AudioSystem, UnsupportedAudioFileException } from 'sampled';
import { describe, expect, it } from 'vitest';
import { floatsOf, inChunks } from '#support/audio.js';
import { propertiesOf } from '#support/media.js';
import { au, caf, cafChunk, cafData, chunk, comm, form, join, ssnd, u32 } from './build-files.js';

/** 0.5 and -0.25 in 16 bits. */
const AUDIO = [0x40, 0, 0xe0, 0];
const ID3 = join(
  'ID3',
  [3, 0, 0, 0, 0, 0, 29],
  'TIT2',
  [0, 0, 0, 4, 0, 0, 0],
  'Air',
  'TALB',
  [0, 0, 0, 5, 0, 0, 0],
  'Live',
);

const aifc = (compression, bits, audio) => form('AIFC', comm({ compression, bits }), ssnd(audio));
const samplesOf = async (source) => [...(await floatsOf(await AudioSystem.getAudioInputStream(source)))];

const readable = {
  'AIFF with SSND first': form('AIFF', ssnd(AUDIO), chunk('APPL', 'odd'), comm()),
  'AIFF with an SSND offset': form('AIFF', comm(), ssnd(AUDIO, 5), chunk('ANNO', 'after')),
  'AIFF without a pad byte': form('AIFF', 'NAME', u32(3), 'odd', comm(), ssnd(AUDIO)),
  'AIFF whose COMM states too few frames': form('AIFF', comm({ frames: 1 }), ssnd(AUDIO)),
  'AIFF cut inside a frame': form('AIFF', comm({ frames: 4 }), ssnd([...AUDIO, ...AUDIO])).subarray(0, -3),
  'AIFF with sizes of 0': join('FORM', u32(0), 'AIFF', comm({ frames: 0 }), 'SSND', new Uint8Array(12), AUDIO),
  'AIFF of 3 bits': form('AIFF', comm({ bits: 3 }), ssnd([0x40, 0xe0])),
  "AIFF-C with AIFF's COMM": form('AIFC', comm(), ssnd(AUDIO)),
  ...Object.fromEntries(
    [
      ['none', 16, AUDIO],
      ['twos', 16, AUDIO],
      ['sowt', 16, [0, 0x40, 0, 0xe0]],
      ['sowt', 24, [0, 0, 0x40, 0, 0, 0xe0]],
      ['raw ', 8, [0xc0, 0x60]],
      ['in24', 16, [0x40, 0, 0, 0xe0, 0, 0]],
      ['42ni', 24, [0, 0, 0x40, 0, 0, 0xe0]],
      ['in32', 16, [0x40, 0, 0, 0, 0xe0, 0, 0, 0]],
      ['23ni', 32, [0, 0, 0, 0x40, 0, 0, 0, 0xe0]],
      ['fl32', 16, [0x3f, 0, 0, 0, 0xbe, 0x80, 0, 0]],
      ['fl64', 64, [0x3f, 0xe0, 0, 0, 0, 0, 0, 0, 0xbf, 0xd0, 0, 0, 0, 0, 0, 0]],
    ].flatMap(([type, bits, audio]) =>
      [type, type.toUpperCase()].map((code) => [`AIFF-C ${code} stating ${bits} bits`, aifc(code, bits, audio)]),
    ),
  ),
  'AU of unknown length': au(AUDIO, { size: -1 }),
  'AU with a note, and junk after the audio': join(au(AUDIO, { note: 'hello' }), 'junk'),
  'AU that is cut': au([...AUDIO, 1], { size: 4000 }),
  'CAF with a chunk after the audio': caf({}, cafData(AUDIO), cafChunk('free', 'abc')),
  'CAF of unknown length': caf({}, cafChunk('free', 'abc'), 'data', u32(-1), u32(-1), u32(0), AUDIO),
  'CAF with 24 bits in 4 little-endian bytes': caf(
    { flags: 2, packetBytes: 4, bits: 24 },
    cafData([0, 0, 0, 0x40, 0, 0, 0, 0xe0]),
  ),
};

it.each(Object.entries(readable))('reads %s', async (_, file) => {
  expect(await samplesOf(file)).toEqual([0.5, -0.25]);
  expect(await samplesOf(inChunks(file, [1]))).toEqual([0.5, -0.25]);
  const fileFormat = AudioSystem.getAudioFileFormatSync(file);
  expect([fileFormat.getFrameLength(), fileFormat.getProperty('duration')]).toEqual([2, 250]);
});

it('takes no audio from the chunks behind an empty SSND', async () => {
  expect(await samplesOf(form('AIFF', chunk('SSND'), comm({ frames: 0 }), chunk('ANNO', 'not audio')))).toEqual([]);
});

it('states no length or duration for an open-ended file on a pipe', async () => {
  const fileFormat = await AudioSystem.getAudioFileFormat(inChunks(readable['AU of unknown length'], [9]));
  expect([fileFormat.getFrameLength(), fileFormat.getByteLength(), fileFormat.getProperty('duration')]).toEqual([
    -1,
    -1,
    null,
  ]);
});

it('counts ima4 in blocks, and its duration in samples', async () => {
  const fileFormat = await AudioSystem.getAudioFileFormat(aifc('IMA4', 16, new Uint8Array(34 * 3)));
  expect([fileFormat.getFrameLength(), fileFormat.getProperty('duration')]).toEqual([3, 24_000]);
});

describe('tags', () => {
  it("come from AIFF's text chunks and, before those, its ID3 chunk, also behind the audio", async () => {
    const file = form(
      'AIFF',
      chunk('NAME', 'Old'),
      comm(),
      ssnd(AUDIO),
      chunk('AUTH', [0x42, 0xe4, 0x72]),
      chunk('ID3 ', ID3),
    );
    expect(await propertiesOf(file)).toEqual({ title: 'Air', author: 'Bär', album: 'Live', duration: 250 });
  });

  it("come from AU's annotation", async () => {
    const file = au(AUDIO, { note: 'Title=Air\nartist=Band\nalbum=Live\0\0' });
    expect(await propertiesOf(file)).toEqual({ title: 'Air', author: 'Band', album: 'Live', duration: 250 });
  });

  it("come from CAF's info chunk", async () => {
    const file = caf({}, cafData(AUDIO), cafChunk('info', u32(3), 'title\0Für\0artist\0Band\0album\0Live\0'));
    expect(await propertiesOf(file)).toEqual({ title: 'Für', author: 'Band', album: 'Live', duration: 250 });
  });
});

it.each(
  [
    [aifc('MAC3', 8, AUDIO), "MACE 3:1 ('MAC3')"],
    [aifc('MAC3', 16, AUDIO), 'MACE 3:1'],
    [aifc('G722', 16, AUDIO), 'G.722'],
    [aifc('ab\x01d', 16, AUDIO), "unknown codec 'ab\\x01d'"],
    [form('AIFF', ssnd(AUDIO)), 'no COMM chunk'],
    [form('AIFF', comm()), 'states 2 frames but has no SSND chunk'],
    [form('AIFF', comm()).subarray(0, 25), 'cut short: it ends after 25 bytes, inside its COMM chunk'],
    [form('AIFF', comm({ channels: 0 }), ssnd(AUDIO)), '0 channels'],
    [form('AIFF', comm({ bits: 33 }), ssnd(AUDIO)), '33 bits'],
    [form('AIFF', comm({ rate: Buffer.alloc(10, 0x7f) }), ssnd(AUDIO)), 'rate of Infinity Hz'],
    [au(AUDIO, { encoding: 23 }), 'G.721'],
    [au(AUDIO, { encoding: 99 }), 'unknown encoding 99'],
    [au(AUDIO, { rate: 0 }), 'rate of 0 Hz'],
    [au(AUDIO, { channels: 2 ** 31 }), '2147483648 channels'],
    [au(AUDIO, { offset: 8 }), 'at byte 8, inside its 24-byte header'],
    [caf({ code: 'ilbc' }, cafData(AUDIO)), 'iLBC'],
    [caf({ code: 'alac' }, cafData(AUDIO)), 'ALAC'],
    [caf({ packetBytes: 3, channels: 2 }, cafData(AUDIO)), '16 bits in 1.5 bytes'],
    [caf({ packetBytes: 5, channels: 2 }, cafData(AUDIO)), '16 bits in 2.5 bytes'],
    [caf({}), 'ends after 52 bytes, without a data chunk'],
  ].map(([file, message]) => [message, file]),
)('refuses with "%s"', (message, file) => {
  expect(() => AudioSystem.getAudioInputStreamSync(file)).toThrow(UnsupportedAudioFileException);
  expect(() => AudioSystem.getAudioFileFormatSync(file)).toThrow(message);
});

it('reads or refuses any file with changed bytes, and keeps to the length it states', async () => {
  const files = fc.constantFrom(
    ...Object.values(readable),
    aifc('ima4', 16, new Uint8Array(68)),
    form('AIFF', chunk('ID3 ', ID3), comm(), ssnd(AUDIO)),
  );
  const changes = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0x80, 0xff))), {
    minLength: 1,
    maxLength: 4,
  });
  await fc.assert(
    fc.asyncProperty(files, changes, fc.nat(20), fc.boolean(), async (file, list, cutBytes, isSeekable) => {
      const bytes = file.slice(0, file.length - cutBytes);
      for (const [at, value] of list) bytes[at % bytes.length] = value;
      const open = () => (isSeekable ? bytes : inChunks(bytes, [7]));
      const stream = await AudioSystem.getAudioInputStream(open()).catch((error) => error);
      if (stream instanceof Error) return void expect(stream).toBeInstanceOf(UnsupportedAudioFileException);

      expect((await AudioSystem.getAudioFileFormat(open())).getFrameLength()).toBe(stream.getFrameLength());
      const samples = await floatsOf(stream);
      const format = stream.getFormat();
      const stated = stream.getFrameLength() * (format.getProperty('samplesPerBlock') ?? 1) * format.getChannels();
      if (isSeekable) expect(samples.length).toBe(stated);
    }),
    { numRuns: 1500 },
  );
});
