import { createServer } from 'node:http';
import { AudioSystem, IOException, toPcm } from 'sampled';
import { expect, it, onTestFinished } from 'vitest';
import { describeWith } from '#support/needs.js';
import { adtsOf, buildBlocks } from '../packages/codecs/test/aac/block-builder.js';
import { encode, isSame, music, pcmFormat } from '../packages/codecs/test/flac/support.js';
import { buildFrames, vbrFrame } from '../packages/codecs/test/mp3/frame-builder.js';
import { ffmpeg } from '../packages/codecs/test/ogg/support.js';
import { mp4Of } from '../packages/formats/test/mp4/builder.js';
import { chunk, counting, fmt, riff } from '../packages/wav/test/wav-builder.js';

const audio = counting(4_000_000);
const wav = riff([fmt(), chunk('data', audio)]);

/** A server of one file. A test may change the state that it returns. */
async function serve(file, headers = {}) {
  const state = { file, headers, takesRanges: true, shift: 0, requests: 0, rangeBytes: 0, openCount: 0 };
  const server = createServer((request, response) => {
    state.requests++;
    state.openCount++;
    response.on('close', () => state.openCount--);
    const range = state.takesRanges && /(\d+)-(\d+)/.exec(request.headers.range ?? '');
    const { length } = state.file;
    const [start, end] = range ? [Number(range[1]) + state.shift, Math.min(Number(range[2]) + 1, length)] : [0, length];
    if (start >= length) return response.writeHead(416).end();
    if (range) state.rangeBytes += end - start;
    const stated = range && { 'content-range': `bytes ${start}-${end - 1}/${length}` };
    response.writeHead(range ? 206 : 200, {
      'accept-ranges': 'bytes',
      'content-length': end - start,
      ...stated,
      ...state.headers,
    });
    response.end(state.file.subarray(start, end));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return Object.assign(state, { url: new URL(`http://127.0.0.1:${server.address().port}/file?key=secret`) });
}

/** Skips nine tenths, and compares with the same file in memory. */
async function expectCheapSkip(file) {
  const server = await serve(file);
  const [remote, local] = [server.url, file].map(async (source) =>
    toPcm(await AudioSystem.getAudioInputStream(source)),
  );
  const results = [];
  for (const pcm of [await remote, await local]) {
    const frameSize = pcm.getFormat().getFrameSize();
    await pcm.skip(Math.floor(0.9 * pcm.getFrameLength()) * frameSize);
    results.push([pcm.getFrameLength(), Buffer.from(await pcm.readNBytes(5000 * frameSize)).toString('base64')]);
    pcm.close();
  }
  expect(results[0]).toEqual(results[1]);
  expect(server.rangeBytes).toBeGreaterThan(0);
  expect(server.rangeBytes).toBeLessThan(file.length / 3);
}

it('skips in WAV without downloading what lies between', () => expectCheapSkip(wav));

it('skips in FLAC', async () => {
  const pcm = Buffer.concat(Array(8).fill(music(100_000, 16, 2, 0.3)));
  await expectCheapSkip(await encode(pcm, pcmFormat(16, 2)));
});

it.each([true, false])('skips in MP3 of a constant bit rate (LAME header: %s)', async (hasHeader) => {
  const frames = Array(300)
    .fill(buildFrames({ sampleRate: 48_000, frameCount: 13 }))
    .flat();
  await expectCheapSkip(
    Buffer.concat(hasHeader ? [vbrFrame('Info', frames, { delay: 576, padding: 999 }), ...frames] : frames),
  );
});

const aacBlocks = buildBlocks({ count: 11 }).map((block) => Buffer.concat([block], 8000));
const aacPackets = Array(60).fill(aacBlocks).flat();

it('skips in MP4 whose index comes last', () => expectCheapSkip(mp4Of(aacPackets, { isIndexLast: true })));

it.each([
  ['ADTS', () => adtsOf(aacPackets), 0],
  [
    'fragmented MP4',
    () =>
      mp4Of(aacPackets, {
        isFragmented: true,
        times: [
          [659, 1024],
          [1, 24],
        ],
      }),
    1000,
  ],
])('opens %s without downloading it, and skips exactly', async (_, build, paddingFrames) => {
  const file = build();
  const server = await serve(file);
  const [remote, local] = [
    toPcm(await AudioSystem.getAudioInputStream(server.url)),
    toPcm(await AudioSystem.getAudioInputStream(file)),
  ];
  expect(remote.getFrameLength()).toBe(AudioSystem.NOT_SPECIFIED);
  for (const pcm of [remote, local]) await pcm.skipNBytes(8 * 300_000);
  expect(isSame(await remote.readNBytes(8000), await local.readNBytes(8000))).toBe(true);
  expect(await remote.skip(2 ** 40)).toBe(8 * (660 * 1024 - paddingFrames - 301_000));
  remote.close();
});

it('skips in MP3 whose frames have drifted from where their bit rate puts them', async () => {
  const [frame] = buildFrames({ frameCount: 1 });
  const padded = Buffer.concat([frame.with(2, frame[2] | 2), Buffer.alloc(1)]);
  // The bit rate calls for 898 padded frames in 1000.
  const frames = Array.from({ length: 3000 }, (_, i) => (i % 25 < 22 ? padded : frame));
  const header = Buffer.from(vbrFrame('Info', [frame], { delay: 576, padding: 999 }));
  header.writeUInt32BE(frames.length, 44);
  header.writeUInt32BE(header.length + Buffer.concat(frames).length, 48);
  await expectCheapSkip(Buffer.concat([header, ...frames]));
});

describeWith(['ffmpeg'], 'Ogg', () => {
  it('skips', () =>
    expectCheapSkip(
      ffmpeg(
        '-f',
        'lavfi',
        '-i',
        'anoisesrc=d=60:seed=1',
        '-c:a',
        'flac',
        '-sample_fmt',
        's16',
        '-page_duration',
        50_000,
        '-f',
        'ogg',
        '-',
      ),
    ));
});

it('takes one request for a file that is read through, and for a small one that is read twice', async () => {
  const large = await serve(wav);
  expect(isSame(await (await AudioSystem.getAudioInputStream(large.url)).readAllBytes(), audio)).toBe(true);
  const small = await serve(riff([fmt(), chunk('data', audio.subarray(0, 200_000))]));
  const stream = await AudioSystem.getAudioInputStream(small.url);
  await stream.skip(190_000);
  await stream.readAllBytes();
  stream.reset();
  expect(isSame(await stream.readAllBytes(), audio.subarray(0, 200_000))).toBe(true);
  expect([large.requests, small.requests]).toEqual([1, 1]);
});

it.each([
  ['takes ranges', {}, true],
  ['offers ranges, and then sends the whole file', {}, false],
  ['offers no ranges', { 'accept-ranges': 'none' }, true],
])('gives the right bytes after a skip from a server that %s', async (_, headers, takesRanges) => {
  const server = Object.assign(await serve(wav, headers), { takesRanges });
  const stream = await AudioSystem.getAudioInputStream(server.url);
  await stream.skip(1_000_000);
  expect(isSame(await stream.readAllBytes(), audio.subarray(1_000_000))).toBe(true);
  expect(server.requests).toBeLessThan(6);
});

it.each([
  [/changed .* ETag/, { etag: '"1"' }, { headers: { etag: '"2"' } }],
  [/changed .* Last-Modified/, { 'last-modified': 'Mon' }, { headers: { 'last-modified': 'Tue' } }],
  [/changed .* had 4000044 bytes, and now has 3500000/, {}, { file: wav.subarray(0, 3_500_000) }],
  [/changed .* no longer has byte 3000044/, {}, { file: wav.subarray(0, 100) }],
  [/not the range from byte 3000044/, {}, { shift: 4 }],
])('fails with %s', async (message, headers, change) => {
  const server = await serve(wav, headers);
  const stream = await AudioSystem.getAudioInputStream(server.url);
  Object.assign(server, change);
  await stream.skip(3_000_000);
  const error = await stream.readNBytes(4).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(IOException);
  expect(error.message).toMatch(message);
  expect(error.message).not.toContain('secret');
  stream.close();
});

it('ends a read that waits for a range when the stream is closed, and leaves no response open', async () => {
  const server = await serve(wav);
  const stream = await AudioSystem.getAudioInputStream(server.url);
  await stream.skip(3_000_000);
  const reading = stream.readNBytes(4);
  stream.close();
  await expect(reading).rejects.toThrow(/closed/);
  await expect.poll(() => server.openCount).toBe(0);
});
