import { once } from 'node:events';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import {
  AudioFileFormat,
  AudioFileInput,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  BufferedInputStream,
  BufferedOutputStream,
  ByteArrayInputStream,
  ByteArrayOutputStream,
  Clip,
  framesLeft,
  IllegalArgumentException,
  InputStream,
  IOException,
  isSampleFormat,
  Line,
  OfflineMixer,
  PipedInputStream,
  preload,
  PushbackInputStream,
  SequenceInputStream,
  sleep,
  toPcm,
  waitFor,
} from 'sampled';
import { gain, peaks, peaksSync, readSamples, readSamplesSync } from 'sampled/edit';
import { describe, expect, it } from 'vitest';
import { sha256, streamOf } from '#support/audio.js';

const { WAVE, AIFF, AU } = AudioFileFormat.Type;
const FLAC = new AudioFileFormat.Type('FLAC', 'flac');
const stereo = (bits, rate = 8000) => new AudioFormat(rate, bits, 2, true, false);
const noise = (length) => Int8Array.from({ length }, (_, i) => Math.imul(i * i + 1, 0x9e3779b1) >> 24);
const sound = (frames, bits = 16) => streamOf(noise((frames * bits) / 4), stereo(bits));

function fileOf(stream, type = WAVE) {
  const output = new ByteArrayOutputStream();
  AudioSystem.writeSync(stream, type, output);
  return new Uint8Array(output.toByteArray().buffer);
}
const inTwo = (bytes, at) => Readable.from([bytes.subarray(0, at), bytes.subarray(at)]);

describe('a Sync call that has to give up on a whole stream', () => {
  const newClip = () => new OfflineMixer(stereo(16)).getLine(new Line.Info(Clip));
  const jobs = {
    write: [
      (stream) => AudioSystem.writeSync(stream, AU, new ByteArrayOutputStream()),
      async (stream) => {
        const output = new ByteArrayOutputStream();
        await AudioSystem.write(stream, AU, output);
        return sha256(output.toByteArray());
      },
    ],
    open: [
      (stream) => newClip().openSync(stream),
      async (stream) => {
        const clip = newClip();
        await clip.open(stream);
        return clip.getFrameLength();
      },
    ],
    readSamples: [readSamplesSync, async (stream) => sha256(new Uint8Array((await readSamples(stream))[0].buffer))],
    peaks: [(stream) => peaksSync(stream, 50), (stream) => peaks(stream, 50)],
  };
  const cases = Object.keys(jobs).flatMap((name) => [WAVE, FLAC].map((type) => [name, String(type), type]));

  it.each(cases)('leaves all of it for the awaited twin: %s of %s', async (name, _, type) => {
    const [blocking, awaited] = jobs[name];
    const file = fileOf(sound(30_000), type);
    const expected = await awaited(await AudioSystem.getAudioInputStream(file));
    for (const source of [inTwo(file, 70_001), new Blob([file])]) {
      const stream = await AudioSystem.getAudioInputStream(source);
      expect(() => blocking(stream)).toThrow(/await/);
      expect(() => blocking(stream)).toThrow(/await/);
      expect(await awaited(stream)).toEqual(expected);
    }
  });

  it('counts what was put back as still to come, and keeps it through a reset that fails', async () => {
    const input = new (class extends InputStream {
      inner = new ByteArrayInputStream(noise(4000));
      *readInto(bytes, offset, length) {
        if (this.inner.available() === 3000) yield* waitFor(() => undefined);
        return yield* this.inner.readInto(bytes, offset, Math.min(length, 1000));
      }
    })();
    const stream = new AudioInputStream(input, stereo(16), 1000);
    expect(() => stream.readAllBytesSync()).toThrow(IOException);
    expect(() => stream.reset()).toThrow(/not supported/);
    expect(framesLeft(stream)).toBe(1000);
    expect(await gain(stream, 0).readAllBytes()).toEqual(noise(4000));
  });

  it.each([WAVE, FLAC])('closes a %s stream of which too much is gone', async (type) => {
    const file = fileOf(sound(1_500_000), type);
    const stream = await AudioSystem.getAudioInputStream(inTwo(file, file.length - 100));
    expect(() => peaksSync(stream, 1)).toThrow(/Open the stream again/);
    await expect(peaks(stream, 1)).rejects.toThrow(/closed/);
  });
});

describe('a stream of bytes over a stream of frames', () => {
  class Wrapper extends InputStream {
    constructor(source) {
      super();
      this.source = source;
    }
    *readInto(bytes, offset, length) {
      return yield* this.source.readInto(bytes, offset, length);
    }
  }

  it.each([
    ['SequenceInputStream', (stream) => new SequenceInputStream([stream])],
    ['PushbackInputStream', (stream) => new PushbackInputStream(stream)],
    ["a user's wrapper", (stream) => new Wrapper(stream)],
  ])("is read to its end through %s, though blocks aren't whole frames", (_, wrap) => {
    expect(sha256(wrap(sound(30_000, 24)).readAllBytesSync())).toBe(sha256(noise(180_000)));
  });

  it('refuses a single byte of a frame, and gives whole frames to readNBytes', () => {
    const joined = new SequenceInputStream(sound(5), sound(5));
    expect(() => joined.readSync()).toThrow('cannot read a single byte if frame size > 1');
    expect(joined.readNBytesSync(7)).toEqual(noise(4));
  });

  it('can be given smaller frames, and an odd number of them', () => {
    const mono = new AudioInputStream(sound(10), new AudioFormat(8000, 16, 1, true, false), 7);
    expect(mono.readAllBytesSync()).toEqual(noise(14));
  });
});

describe('a stream that has been partly read', () => {
  const partlyRead = () => {
    const stream = sound(1000);
    stream.skipSync(400 * 4);
    return stream;
  };

  it.each([8000, 12_000])('has all its rest available at %i Hz', (rate) => {
    const converted = AudioSystem.getAudioInputStream(stereo(24, rate), partlyRead());
    const frames = (600 * rate) / 8000;
    expect([framesLeft(converted), converted.available()]).toEqual([frames, frames * 6]);
    expect(converted.readAllBytesSync().length).toBe(frames * 6);
  });

  it.each([WAVE, AIFF, AU, FLAC])("gets a true %s header on a target that can't be patched", async (type) => {
    const chunks = [];
    await AudioSystem.write(partlyRead(), type, new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
    const stream = toPcm(await AudioSystem.getAudioInputStream(Readable.from(chunks)));
    expect([stream.getFrameLength(), (await stream.readAllBytes()).length]).toEqual([600, 2400]);
  });

  it('has no known rest if a subclass counts frames of its own', () => {
    const halved = new (class extends AudioInputStream {
      getFrameLength = () => 500;
    })(sound(1000), stereo(16), 1000);
    expect(framesLeft(halved)).toBe(500);
    halved.skipSync(40);
    expect(framesLeft(halved)).toBe(AudioSystem.NOT_SPECIFIED);
  });
});

describe('a skip that is not awaited', () => {
  class Slow extends AudioInputStream {
    *skipOver(byteCount) {
      yield* waitFor(() => sleep(5));
      return yield* super.skipOver(byteCount);
    }
  }

  it.each([
    ['a read of another stream over it', (stream) => stream.readAllBytes()],
    [
      'a write',
      async (stream) => {
        const output = new ByteArrayOutputStream();
        await AudioSystem.write(stream, WAVE, output);
        return output.toByteArray().subarray(44);
      },
    ],
  ])('comes before %s', async (_, take) => {
    const stream = new Slow(sound(100), stereo(16), 100);
    void stream.skip(200);
    expect(await take(new AudioInputStream(stream, stereo(16), 10))).toEqual(noise(240).subarray(200));
  });
});

describe('a Node stream as a source', () => {
  it('lets go of its file once the audio has been read, without a close', async () => {
    const readable = inTwo(fileOf(sound(1000)), 100);
    await (await AudioSystem.getAudioInputStream(readable)).readAllBytes();
    await expect.poll(() => readable.closed).toBe(true);
  });

  it('lets timers run during one long read, though its chunks never wait', async () => {
    let hasTimerRun = false;
    async function* chunks() {
      yield fileOf(sound(250_000)).subarray(0, 100);
      setTimeout(() => (hasTimerRun = true));
      while (!hasTimerRun) yield new Uint8Array(1);
    }
    const stream = await AudioSystem.getAudioInputStream(chunks());
    expect(await stream.read(new Int8Array(1_000_000))).toBeLessThan(1_000_000);
  });

  it('can still be answered after close, if it is an upload', async () => {
    const server = createServer(async (request, response) => {
      const stream = await AudioSystem.getAudioInputStream(request);
      const { length } = await stream.readAllBytes();
      stream.close();
      await sleep(5);
      response.setHeader('connection', 'close').end(String(length));
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    try {
      const url = `http://127.0.0.1:${server.address().port}/`;
      expect(await (await fetch(url, { method: 'POST', body: fileOf(sound(50_000)) })).text()).toBe('200000');
    } finally {
      server.close();
    }
  });
});

it.each([
  () => AudioSystem.write(sound(1), 'wav', new ByteArrayOutputStream()),
  () => AudioSystem.isFileTypeSupported('wav'),
  () => AudioSystem.isConversionSupported(stereo(8), sound(1)),
  () => AudioSystem.getTargetFormats(AudioFormat.Encoding.ULAW, sound(1)),
  () => AudioSystem.getTargetEncodings('ULAW'),
  () => new AudioFormat('ULAW', 8000, 8, 1, 1, 8000, false),
  () => new AudioFormat(AudioFormat.Encoding.ULAW, 8000, 8, 1, 1, 8000, false, 'quality'),
  () => new AudioFileFormat('wav', stereo(8), 1),
  () => stereo(8).matches(sound(1)),
  () => isSampleFormat(sound(1)),
  () => new BufferedInputStream(Promise.resolve(sound(1))),
  () => new BufferedInputStream(sound(1), 1e13),
  () => new BufferedOutputStream('out.wav'),
  () => new PushbackInputStream(noise(1)),
  () => new SequenceInputStream(sound(1), Promise.resolve(sound(1))),
  () => new PipedInputStream(Infinity),
  () => new AudioFileInput('in.wav'),
  () => sound(1).transferTo(process.stdout),
  () => preload(3),
])('names an argument of the wrong type (%#)', async (call) => {
  await expect(async () => call()).rejects.toThrow(IllegalArgumentException);
});
