import { createReadStream, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import {
  AudioFileFormat,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  BufferedOutputStream,
  ByteArrayOutputStream,
  DataLine,
  FileNotFoundException,
  OfflineMixer,
  sleep,
  TargetDataLine,
} from 'sampled';
import { describe, expect, it, vi } from 'vitest';
import { inChunks } from '#support/audio.js';
import { scratchFolder } from '#support/paths.js';
import { AIFF, AU, audio, counting, FLAC, format, serve, stalledWritable, turn, WAVE, wavBytes } from './support.js';

const { CAF, MP3, OGG_FLAC, OPUS, WEBM } = AudioFileFormat.Type;
const TENTH_BYTES = 1600;
const wideband = new AudioFormat(16000, 16, 1, true, false);

function startLine() {
  const mixer = new OfflineMixer(format);
  mixer.setInput(audio(100_000));
  const line = mixer.getLine(new DataLine.Info(TargetDataLine, format));
  line.open(format);
  line.start();
  const clock = mixer.getAudioInputStream();
  return { line, advance: () => clock.readNBytes(TENTH_BYTES) };
}

async function fromSocket(open, header = Buffer.alloc(0)) {
  const socket = new PassThrough();
  socket.write(Buffer.concat([header, counting(10 * TENTH_BYTES)]));
  return {
    stream: await open(socket),
    advance: () => socket.write(counting(TENTH_BYTES)),
    end: () => socket.end(),
    head: 1,
  };
}

function fromLine(open) {
  const { line, advance } = startLine();
  return { stream: open(new AudioInputStream(line)), advance, end: () => line.close(), head: 0 };
}

const sources = {
  'a line': () => fromLine((stream) => stream),
  'a line, for a stated time': () => fromLine((stream) => new AudioInputStream(stream, format, 40_000)),
  'a line, resampled': () => fromLine((stream) => AudioSystem.getAudioInputStream(wideband, stream)),
  'a socket': () => fromSocket((socket) => new AudioInputStream(socket, format, -1)),
  'a WAV file that is still arriving': () =>
    fromSocket(AudioSystem.getAudioInputStream, wavBytes(80_000).subarray(0, 44)),
};

describe.each([WAVE, AIFF, AU, CAF, FLAC, OGG_FLAC, OPUS, WEBM, MP3])('a live source, written as %s', (type) => {
  // Audio of a stated length is resampled in long blocks unless a line feeds it, and Opus is resampled here.
  const names = Object.keys(sources).filter((name) => ![OPUS, WEBM].includes(type) || !name.includes('WAV'));

  it.each(names)('is passed on as it comes: %s', async (name) => {
    const { stream, advance, end, head } = await sources[name]();
    const rate = stream.getFormat().getSampleRate();
    const target = new ByteArrayOutputStream();
    const writing = AudioSystem.write(stream, type, new BufferedOutputStream(target));
    // An encoder is loaded before the header is written.
    if ([OPUS, WEBM, MP3].includes(type)) await vi.waitUntil(() => target.size() > 0, { timeout: 20_000, interval: 5 });
    for (let tenths = 0; tenths < 12; tenths++) await Promise.all([advance(), turn()]);
    // An encoder may need several turns for what has arrived.
    for (let size = -1; size < target.size(); await sleep(20)) size = target.size();
    const soFar = target.toByteArray();
    end();
    await writing;
    const decoded = AudioSystem.getAudioInputStream(stream.getFormat(), await AudioSystem.getAudioInputStream(soFar));
    let frameCount = 0;
    // A FLAC file that states its length reports that it was cut short.
    const countFrames = async () => {
      while ((await decoded.read(new Int8Array(16))) > 0) frameCount += 8;
    };
    await countFrames().catch(() => {});
    const heldFrames = (head + 1.2) * rate - frameCount;
    // LAME looks ahead, and a frame is whole only once later audio has filled its bit reservoir.
    const mostFrames = { FLAC: 4096, 'OGG-FLAC': 4096, MP3: 6 * 576 }[type] ?? rate / 10;
    expect(heldFrames).toBeLessThanOrEqual(mostFrames);
  });
});

it('copies an upload that arrives quickly in large blocks', async () => {
  const stream = await AudioSystem.getAudioInputStream(inChunks(wavBytes(1_000_000), [65_536]));
  const onProgress = vi.fn();
  await AudioSystem.write(stream, AU, new ByteArrayOutputStream(), { onProgress });
  expect(onProgress.mock.calls.length).toBeLessThan(100);
});

it('gives up on a stalled target soon after a recording was ended', async () => {
  const stream = new AudioInputStream(startLine().line);
  const writing = AudioSystem.write(stream, WAVE, stalledWritable()).catch((error) => error.message);
  await sleep(10);
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  stream.close();
  vi.advanceTimersByTime(2000);
  vi.useRealTimers();
  expect(await writing).toBe('Stream closed while its target took no bytes');
});

describe('raw audio', () => {
  const bytes = counting(1001);
  const path = join(scratchFolder(), 'call.raw');
  writeFileSync(path, bytes);
  const rawSources = {
    bytes: () => bytes,
    'an ArrayBuffer': () => new Uint8Array(bytes).buffer,
    'a path': () => path,
    'a Blob': () => new Blob([bytes]),
    'a Response': () => new Response(bytes),
    'a web stream': () => new Blob([bytes]).stream(),
    'a Readable': () => createReadStream(path, { highWaterMark: 7 }),
    'an async iterable': () => inChunks(bytes, [1, 2, 301]),
    'a URL': async () => new URL(await serve((_, response) => response.end(bytes))),
  };

  it.each(Object.keys(rawSources))('comes in whole frames, up to its length, from %s', async (name) => {
    for (const [frameLength, byteCount] of [
      [-1, 1000],
      [100, 200],
    ]) {
      const stream = new AudioInputStream(await rawSources[name](), format, frameLength);
      expect(Buffer.from((await stream.readAllBytes()).buffer)).toEqual(bytes.subarray(0, byteCount));
      stream.close();
    }
  });

  it('closes its source', () => {
    const source = Readable.from([bytes]);
    new AudioInputStream(source, format, -1).close();
    expect(source.destroyed).toBe(true);
  });

  it('is refused at once for a missing file, or for what is no source', () => {
    expect(() => new AudioInputStream(`${path}.missing`, format, -1)).toThrow(FileNotFoundException);
    expect(() => new AudioInputStream(42, format, -1)).toThrow(/path, URL, stream, Blob or bytes, but got a number/);
  });
});
