import { AudioFormat, createAudioSystem, PacketDecoder } from 'sampled';
import { describe, expect, it } from 'vitest';
import { inChunks, largestError } from '#support/audio.js';
import { decode, propertiesOf } from '#support/media.js';
import { adtsOf, buildBlocks } from '../../../codecs/test/aac/block-builder.js';
import { bytesOf, id3 } from '../../../wav/test/wav-builder.js';
import {
  aacEntry,
  box,
  FILE_TYPE,
  fullBox,
  gaplessItem,
  item,
  itunesTags,
  mp4Of,
  mp4Parts,
  quickTimeEntry,
  soundEntry,
  u16,
  u32,
} from './builder.js';
import { decodeEveryWay, refusal } from './support.js';

const blocks = buildBlocks({ count: 20, maxBands: 12 });
const TOTAL = 20 * 1024;
const all = await decode(adtsOf(blocks));

describe.each([{}, { isIndexLast: true }, { isUnusual: true }, { isFragmented: true }])('laid out as %o', (layout) => {
  it.each([
    ['nothing to trim', {}, 0, TOTAL],
    ['an edit', { edits: [[9000, 2112]] }, 2112, 11112],
    ['an edit with no end', { edits: [[0, 100]] }, 100, TOTAL],
    ['an edit past the end', { edits: [[99999, 100]] }, 100, TOTAL],
    ['an edit behind all the audio', { edits: [[10, 99999]] }, 0, 0],
    [
      'a pause in front',
      {
        edits: [
          [500, -1],
          [3000, 7],
        ],
      },
      7,
      3007,
    ],
    [
      'a short last duration',
      {
        times: [
          [19, 1024],
          [1, 24],
        ],
      },
      0,
      TOTAL - 1000,
    ],
    [
      'durations from a clock',
      {
        times: [
          [2, 1024],
          [1, 900],
          [16, 1030],
          [1, 24],
        ],
      },
      0,
      TOTAL,
    ],
    ["HE-AAC's double time scale", { timescale: 88200, times: [[20, 2048]], edits: [[6000, 4000]] }, 2000, 5000],
  ])('with %s', async (_, options, start, end) => {
    const samples = await decodeEveryWay(mp4Of(blocks, { ...layout, ...options }));
    expect(largestError(samples, all.subarray(2 * start, 2 * end))).toBe(0);
  });
});

it.each([
  ['that fits', [2112, 368, 18000], 20112],
  ['of shorter audio', [2112, 368, 1000], TOTAL],
])('trims by an iTunSMPB %s', async (_, numbers, end) => {
  const samples = await decodeEveryWay(mp4Of(blocks, { extras: [itunesTags(gaplessItem(...numbers))] }));
  expect(largestError(samples, all.subarray(2 * 2112, 2 * end))).toBe(0);
});

it.each([{}, { isFragmented: true }])('gives the whole packets of a cut file laid out as %o', async (layout) => {
  const file = mp4Of(blocks, layout).subarray(0, -1);
  expect(largestError(await decodeEveryWay(file), all.subarray(0, -2048))).toBe(0);
  if (!layout.isFragmented)
    expect(await propertiesOf(file)).toMatchObject({ duration: 441179, statedDuration: 464399 });
});

it('counts Opus packets where their durations come from a clock', async () => {
  const entry = soundEntry('Opus', { rate: 48000 }, box('dOps', [0, 2], u16(0), u32(48000), [0, 0, 0]));
  const packets = Array.from({ length: 90 }, (_, i) => Buffer.of(i % 3 ? 0xfc : 0xf4, 0xff, 0xfe));
  const file = mp4Of(packets, {
    entry,
    timescale: 48000,
    times: [
      [1, 400],
      [89, 700],
    ],
    isFragmented: true,
  });
  expect((await decodeEveryWay(file)).length / 2).toBe(30 * 480 + 60 * 960);
});

it("reads ISO's PCM, trimmed by an edit", async () => {
  const entry = soundEntry('ipcm', { channels: 1 }, fullBox('pcmC', 0, [1, 16]));
  const packets = [Buffer.from(Int16Array.of(1, 2, 3).buffer), Buffer.from(Int16Array.of(4, 5, 6).buffer)];
  const samples = await decodeEveryWay(mp4Of(packets, { entry, times: [[2, 3]], edits: [[3, 2]] }));
  expect([...samples].map((sample) => sample * 32768)).toEqual([3, 4, 5]);
});

it("hands the packets of a plug-in's codec to its decoder", async () => {
  const encoding = new AudioFormat.Encoding('BYTES');
  class BytesDecoder extends PacketDecoder {
    getSourceEncodings = () => [encoding];
    getDecodedBits = () => 8;
    override getTags = () => [{ container: 'mp4', id: 'byte', encoding }];
    *createDecoder({ setup }) {
      return { decode: ({ bytes }) => bytes.map((byte) => byte + setup[0].at(-1)) };
    }
  }
  const system = createAudioSystem();
  system.registerProvider(BytesDecoder);
  const entry = soundEntry('byte', { channels: 1 }, box('plus', [10]));
  const stream = await system.getAudioInputStream(
    mp4Of([Buffer.of(1, 2, 3), Buffer.of(4, 5)], { entry, edits: [[3, 1]] }),
  );
  expect([...(await system.getAudioInputStream(AudioFormat.Encoding.PCM_SIGNED, stream).readAllBytes())]).toEqual([
    12, 13, 14,
  ]);
});

it('reads cover art, numbered genres, UTF-16 and Mac text, and a tag in front', async () => {
  const picture = bytesOf('\x89PNG....');
  const tags = itunesTags(item('covr', picture, 14), item('gnre', u16(9), 0), item('©ART', u16(0x65e5), 2));
  const file = bytesOf(id3('Front'), mp4Of(blocks, { extras: [tags, box('udta', box('©alb', u16(2, 0), 'N\x8e'))] }));
  expect(await propertiesOf(file)).toMatchObject({
    picture: { mimeType: 'image/png', bytes: new Uint8Array(picture) },
    ...{ genre: 'Jazz', author: '日', album: 'Né', title: 'Front' },
  });
  expect(largestError(await decode(file), all)).toBe(0);
});

it('gives no more audio than its bytes hold, where chunks overlap', async () => {
  const packets = Array(400).fill(blocks[0]);
  const file = mp4Of(packets, { isIndexLast: true, moveChunks: (offsets) => offsets.map(() => offsets[0]) });
  expect((await decodeEveryWay(file)).length).toBe(2 * 2048);
});

describe('from a source that cannot seek', () => {
  const system = createAudioSystem({ properties: { 'sampled.maxHeaderBytes': '100000' } });

  it('refuses an index behind the limit before it reads the audio', async () => {
    let chunkCount = 0;
    async function* upload() {
      yield bytesOf(FILE_TYPE, u32(200_000), 'mdat');
      for (; ; chunkCount++) yield new Uint8Array(1000);
    }
    await expect(system.getAudioInputStream(upload())).rejects.toEqual(refusal('limit', 'behind byte 200016'));
    expect(chunkCount).toBeLessThan(5);
  });

  it('plays fragments that never end, and reads only a little ahead', async () => {
    const [fileType, movie, ...fragments] = mp4Parts(blocks, { isFragmented: true });
    let turnCount = 0;
    async function* live() {
      yield* [fileType, movie];
      for (; ; turnCount++) yield* fragments;
    }
    const pcm = system.getAudioInputStream(AudioFormat.Encoding.PCM_FLOAT, await system.getAudioInputStream(live()));
    await pcm.skipNBytes(100 * TOTAL * 8);
    expect(turnCount).toBeLessThanOrEqual(101);
    pcm.close();
  });

  it('says so where a chunk lies far back', async () => {
    const packets = blocks.map((block) => Buffer.concat([block], 40_000));
    const file = mp4Of(packets, { moveChunks: (offsets) => [...offsets.slice(1), offsets[0]] });
    await expect(decode(inChunks(file, [5000]))).rejects.toEqual(refusal('unsupported', 'leads back'));
  });
});

it.each([
  ['no index', bytesOf(FILE_TYPE, u32(0), 'mdat', 'sound'), 'malformed', 'never finished'],
  [
    'a lone segment',
    bytesOf(...mp4Parts(blocks, { isFragmented: true }).slice(2)),
    'unsupported',
    'initialization segment',
  ],
  ...['heic', 'heim', 'hevc', 'mif1', 'msf1', 'avif', 'avis'].map((brand) => [
    `a picture of the brand ${brand}`,
    bytesOf(box('ftyp', brand), box('meta'), box('mdat')),
    'unknown-format',
    'a picture',
  ]),
  ['encryption', mp4Of(blocks, { entry: soundEntry('enca') }), 'unsupported', 'encrypted'],
  ['AMR', mp4Of(blocks, { entry: soundEntry('samr') }), 'unsupported', 'AMR'],
  ['DTS', mp4Of(blocks, { entry: aacEntry([], 0xa9) }), 'unsupported', 'DTS'],
  ['no set-up data', mp4Of(blocks, { entry: soundEntry('mp4a') }), 'malformed', 'esds'],
  ['no channels', mp4Of(blocks, { entry: soundEntry('sowt', { channels: 0 }) }), 'malformed', '0 channels'],
  [
    'ADPCM blocks too small for their frames',
    mp4Of(blocks, { entry: quickTimeEntry('ms\0\x11', 1, u32(999, 12, 24, 2)) }),
    'unsupported',
    'no decoder takes',
  ],
  ['no time scale', mp4Of(blocks, { timescale: 0 }), 'malformed', 'time scale'],
  ['text', Buffer.from('The free software'), 'unknown-format', 'text'],
])('refuses a file with %s', (_, file, code, words) => expect(decode(file)).rejects.toEqual(refusal(code, words)));
