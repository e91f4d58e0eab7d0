import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import * as core from '@sampled/core';
import { streamOf } from '#support/audio.js';
import { counting, stereo } from '#support/line-suite/context.js';
import { leftOf, stereo16, turn } from './virtual-device.js';

const { AudioFormat, AudioInputStream, AudioSystem, BooleanControl, Clip, DataLine, FloatControl, Line } = core;
const { OfflineMixer, Port, SourceDataLine, System, TargetDataLine } = core;
const { PCM_FLOAT, PCM_SIGNED, PCM_UNSIGNED, ULAW, ALAW } = AudioFormat.Encoding;

const floats = (rate, channels = 1) => new AudioFormat(PCM_FLOAT, rate, 64, channels, 8 * channels, rate, false);
const bytesOf = (samples) => new Uint8Array(Float64Array.from(samples).buffer);
const tone = (hertz, rate, length) => Array.from({ length }, (_, i) => Math.sin((2 * Math.PI * hertz * i) / rate));
const errorDb = (actual, expected) =>
  10 * Math.log10(actual.reduce((sum, sample, i) => sum + (sample - expected[i]) ** 2, 0) / (actual.length / 2));

function rig(format = floats(48_000), options = {}) {
  const mixer = new OfflineMixer(format, options);
  const output = mixer.getAudioInputStream();
  const line = (kind) => mixer.getLine(new Line.Info(kind));
  return {
    mixer,
    output,
    line,
    read: (frames) => [...new Float64Array(output.readNBytesSync(frames * format.getFrameSize()).buffer)],
    clip(bytes, clipFormat = format) {
      const clip = line(Clip);
      clip.open(clipFormat, bytes, 0, bytes.length);
      return clip;
    },
  };
}

/** A stream whose every read waits for a turn of the event loop. */
function slowStreamOf(bytes, frameLength = -1) {
  class Slow extends core.ByteArrayInputStream {
    *readInto(target, offset, length) {
      yield* core.waitFor(turn);
      return yield* super.readInto(target, offset, Math.min(length, 40));
    }
  }
  return new AudioInputStream(new Slow(bytes), stereo16, frameLength);
}

afterEach(() => {
  System.clearProperty('sampled.maxClipBytes');
  System.clearProperty('sampled.maxBacklogBytes');
  vi.restoreAllMocks();
});

describe('rendering', () => {
  test('a Clip started between two reads is there from the very next frame, whatever its format', () => {
    const { clip, read } = rig();
    clip(bytesOf([0.25])).loop(Clip.LOOP_CONTINUOUSLY);
    const flute = clip(new Uint8Array(500).fill(0xc0), new AudioFormat(22_050, 8, 1, false, false));
    expect(read(1001)).toEqual(Array(1001).fill(0.25));
    flute.start();
    expect(read(1)[0]).toBeGreaterThan(0.7);
  });

  const formats = fc
    .tuple(
      fc.constantFrom(
        [PCM_SIGNED, 8],
        [PCM_SIGNED, 16],
        [PCM_SIGNED, 24],
        [PCM_SIGNED, 32],
        [PCM_UNSIGNED, 8],
        [PCM_UNSIGNED, 32],
        [ALAW, 8],
      ),
      fc.integer({ min: 1, max: 9 }),
      fc.constantFrom(8000, 44_100, 12_345.5),
      fc.boolean(),
    )
    .map(
      ([[encoding, bits], channels, rate, big]) =>
        new AudioFormat(encoding, rate, bits, channels, (channels * bits) / 8, rate, big),
    );

  test('a line in the mixer’s own format comes out bit for bit', () => {
    fc.assert(
      fc.property(formats, fc.int8Array({ maxLength: 3000, size: 'max' }), (format, noise) => {
        const bytes = noise.slice(0, noise.length - (noise.length % format.getFrameSize()));
        const { clip, output } = rig(format);
        clip(bytes).start();
        expect(output.readNBytesSync(bytes.length)).toEqual(bytes);
      }),
    );
  });

  test('any format plays as the converter would convert it', () => {
    fc.assert(
      fc.property(
        formats,
        fc.int8Array({ maxLength: 600, size: 'max' }),
        fc.constantFrom(1, 2),
        (format, noise, channels) => {
          const bytes = noise.slice(0, noise.length - (noise.length % format.getFrameSize()));
          const target = floats(format.getSampleRate(), channels);
          const expected = new Float64Array(
            AudioSystem.getAudioInputStream(target, streamOf(bytes, format)).readAllBytesSync().buffer,
          );
          const { clip, read } = rig(target);
          clip(bytes, format).start();
          read(expected.length / channels).forEach((sample, i) => expect(sample).toBeCloseTo(expected[i], 6));
        },
      ),
    );
  });

  test.each([
    [44_100, 48_000, 15_000],
    [48_000, 44_100, 15_000],
    [8000, 48_000, 3000],
    [192_000, 8000, 3000],
  ])('a loop resampled from %d to %d Hz is seamless, on time, and clean to -90 dB', (from, to, hertz) => {
    const { clip, read } = rig(floats(to));
    clip(bytesOf(tone(hertz, from, from / 100)), floats(from)).loop(Clip.LOOP_CONTINUOUSLY);
    expect(errorDb(read(to / 10).slice(200), tone(hertz, to, to / 10).slice(200))).toBeLessThan(-90);
  });

  test('what the output’s rate can’t hold is filtered out, not folded back', () => {
    const { clip, read } = rig(floats(8000));
    clip(bytesOf(tone(4500, 48_000, 480)), floats(48_000)).loop(Clip.LOOP_CONTINUOUSLY);
    expect(errorDb(read(1000).slice(200), Array(800).fill(0))).toBeLessThan(-90);
  });

  test('the output doesn’t depend on how reads are sized, even through ramps', () => {
    const render = (sizes) => {
      const { clip, read } = rig(floats(48_000, 2));
      const line = clip(bytesOf(tone(500, 44_100, 700)), floats(44_100));
      line.getControl(FloatControl.Type.SAMPLE_RATE).shift(30_000, 150_000, 20_000);
      line.getControl(FloatControl.Type.PAN).shift(-1, 1, 10_000);
      line.loop(3);
      return [...sizes, 2000].flatMap(read).slice(0, 4000);
    };
    const whole = render([]);
    fc.assert(
      fc.property(fc.array(fc.nat(400)), (sizes) => void expect(render(sizes)).toEqual(whole)),
      { numRuns: 25 },
    );
  });

  test('a resampled Clip lasts exactly as long as its sound', () => {
    const { clip, read } = rig();
    const line = clip(bytesOf(Array(44_100).fill(0.5)), floats(44_100));
    line.start();
    read(47_999);
    expect(line.isRunning()).toBe(true);
    read(1);
    expect([line.isRunning(), line.getFramePosition()]).toEqual([false, 44_100]);
  });

  test('one line’s NaN and infinity harm no other', () => {
    const { clip, read } = rig();
    clip(bytesOf([NaN, -Infinity, 0])).start();
    clip(bytesOf([0.5, 0.5, 0.5])).start();
    expect(read(3)).toEqual([0.5, -0.5, 0.5]);
  });

  test('mono goes to the front pair of a surround mixer, and can be panned', () => {
    const { clip, read } = rig(floats(48_000, 6));
    const line = clip(bytesOf([1]), floats(48_000));
    line.getControl(FloatControl.Type.PAN).setValue(-0.5);
    line.start();
    expect(read(1)).toEqual([1, 0.5, 0, 0, 0, 0]);
  });

  test('flush skips what a playing Clip has buffered, which is a second', () => {
    const { clip, read } = rig(floats(100));
    const line = clip(bytesOf(Array(150).fill(1)));
    line.start();
    read(10);
    line.flush();
    expect([line.getFramePosition(), line.isRunning()]).toEqual([110, true]);
    line.flush();
    expect([line.getFramePosition(), line.isRunning()]).toEqual([150, false]);
  });
});

describe('controls', () => {
  test('a change while playing glides for 10 ms, and a shift of gain is even in decibels', () => {
    const { clip, read } = rig();
    const line = clip(bytesOf([1]));
    const gain = line.getControl(FloatControl.Type.MASTER_GAIN);
    line.loop(Clip.LOOP_CONTINUOUSLY);
    read(1);
    gain.setValue(-20);
    const glide = read(481);
    expect([glide[0], glide[240], glide[480]]).toEqual([1, expect.closeTo(0.55), expect.closeTo(0.1, 9)]);
    gain.shift(-40, 0, 100_000);
    const fade = read(4801);
    expect([fade[0], fade[2400], fade[4800]]).toEqual([expect.closeTo(0.01, 6), expect.closeTo(0.1, 6), 1]);
  });

  test('a change of speed doesn’t click, and the treble is back once the speed is', () => {
    const { clip, read } = rig();
    const line = clip(bytesOf(tone(12_000, 48_000, 4).map((sample) => 0.5 + sample / 4)));
    const speed = line.getControl(FloatControl.Type.SAMPLE_RATE);
    const swing = (samples) => Math.max(...samples.map((sample) => Math.abs(sample - 0.5)));
    line.loop(Clip.LOOP_CONTINUOUSLY);
    read(100);
    speed.setValue(150_000);
    expect(swing(read(1000))).toBeLessThan(0.2501);
    expect(swing(read(1000))).toBeLessThan(1e-5);
    speed.setValue(48_000);
    read(1000);
    const [a, b] = read(2);
    expect(Math.hypot(a - 0.5, b - 0.5)).toBeCloseTo(0.25, 4);
    speed.shift(48_000, 192_000, 1_000_000);
    expect(swing(read(1000).slice(100))).toBeGreaterThan(0.24);
  });

  test('16-bit stereo, which takes a short way, mixes as any other format does', () => {
    const render = (format, bytes) => {
      const { clip, read } = rig(floats(48_000, 2));
      const line = clip(bytes, format);
      line.getControl(FloatControl.Type.PAN).setValue(0.3);
      line.setLoopPoints(10, 299);
      line.loop(4);
      const start = [...read(700), line.getLevel()];
      line.getControl(FloatControl.Type.MASTER_GAIN).setValue(-3);
      return [...start, ...read(1000)];
    };
    const bytes = stereo(counting(400));
    expect(render(stereo16, bytes)).toEqual(
      render(floats(48_000, 2), bytesOf([...new Int16Array(bytes.buffer)].map((x) => x / 32_768))),
    );
  });

  test('a refused value changes nothing', () => {
    const gain = rig()
      .clip(bytesOf([1]))
      .getControl(FloatControl.Type.MASTER_GAIN);
    for (const change of [() => gain.setValue(NaN), () => gain.shift(-3, 9, 1), () => gain.shift(9, -3, 1)]) {
      expect(change).toThrow(core.IllegalArgumentException);
    }
    expect(gain.getValue()).toBe(0);
  });

  test('values hold after reopening, but a speed doesn’t carry over to another rate', () => {
    const { clip, read } = rig();
    const line = clip(bytesOf([1]), floats(8000));
    line.getControl(FloatControl.Type.MASTER_GAIN).setValue(-20);
    line.getControl(FloatControl.Type.SAMPLE_RATE).setValue(16_000);
    line.close();
    line.open(floats(48_000), bytesOf([1, 1]), 0, 16);
    line.start();
    expect(read(3)).toEqual([0.1, 0.1, 0].map((value) => expect.closeTo(value, 9)));
  });

  test('Ports scale the output and the input, also when set before any line is open', () => {
    const { mixer, clip, line, read } = rig();
    const [speaker, microphone] = [Port.Info.SPEAKER, Port.Info.MICROPHONE].map((info) => mixer.getLine(info));
    for (const port of [speaker, microphone]) {
      port.open();
      port.getControl(FloatControl.Type.VOLUME).setValue(0.5);
    }
    mixer.setInput(streamOf(bytesOf([0.5]), floats(48_000)));
    const target = line(TargetDataLine);
    target.open(floats(48_000));
    target.start();
    clip(bytesOf([1])).loop(Clip.LOOP_CONTINUOUSLY);
    expect(read(2)).toEqual([0.5, 0.5]);
    const recorded = new Float64Array(2);
    target.readSync(new Uint8Array(recorded.buffer), 0, 16);
    expect([...recorded, target.getLevel()]).toEqual([0.25, 0, 0.25]);
    speaker.getControl(BooleanControl.Type.MUTE).setValue(true);
    expect(read(481).at(-1)).toBe(0);
  });
});

describe('Clip.open', () => {
  const sound = stereo(counting(100));

  test('controls, seeks and loop work while it is pending, and a close of the stream waits for it', async () => {
    const { line, output } = rig(stereo16);
    const clip = line(Clip);
    const stream = slowStreamOf(sound);
    const opened = clip.open(stream);
    stream.close();
    clip.getControl(FloatControl.Type.MASTER_GAIN).setValue(6.0206);
    clip.setFramePosition(98);
    clip.loop(1);
    expect([clip.isOpen(), clip.isRunning()]).toEqual([false, true]);
    await expect(clip.open(slowStreamOf(sound))).rejects.toThrow(core.IllegalStateException);
    await opened;
    expect(leftOf(output.readNBytesSync(16))).toEqual([198, 200, 2, 4]);
  });

  test('a later close abandons it, and a later stop cancels its start', async () => {
    for (const [call, isOpen] of [
      ['close', false],
      ['stop', true],
    ]) {
      const clip = rig(stereo16).line(Clip);
      const opened = clip.open(slowStreamOf(sound));
      clip.start();
      const drained = clip.drain();
      await turn();
      clip[call]();
      await Promise.all([opened, drained]);
      expect([clip.isOpen(), clip.isRunning()]).toEqual([isOpen, false]);
    }
  });

  test('a whole playlist ported without await plays in order', async () => {
    const { line, output } = rig(stereo16);
    const clip = line(Clip);
    for (const first of [0, 100, 200]) {
      void clip.open(slowStreamOf(stereo(counting(100, first))));
      clip.start();
      void clip.drain();
      clip.close();
    }
    const heard = [];
    for (let i = 0; i < 200; i++, await turn()) heard.push(...leftOf(output.readNBytesSync(120)));
    expect([heard.filter(Boolean), clip.isOpen()]).toEqual([counting(300), false]);
  });

  test('synchronized Clips wait for the slowest to load', async () => {
    const { mixer, line, output } = rig(stereo16);
    const clips = [line(Clip), line(Clip)];
    const opened = [clips[0].open(slowStreamOf(sound.subarray(0, 40))), clips[1].open(slowStreamOf(sound))];
    mixer.synchronize(clips, true);
    clips[0].start();
    await opened[0];
    expect(leftOf(output.readNBytesSync(4))).toEqual([0]);
    await opened[1];
    expect(leftOf(output.readNBytesSync(8))).toEqual([2, 4]);
  });

  test('openSync that can’t wait leaves the Clip closed and the stream whole', async () => {
    const clip = rig().line(Clip);
    const stream = slowStreamOf(sound);
    expect(() => clip.openSync(stream)).toThrow(/await clip\.open/);
    await clip.open(stream);
    expect(clip.getFrameLength()).toBe(100);
  });

  test('keeps to sampled.maxClipBytes, reading nothing where the length is known', async () => {
    const { line, output } = rig();
    System.setProperty('sampled.maxClipBytes', '396');
    const known = streamOf(sound, stereo16);
    for (const stream of [known, slowStreamOf(sound), output]) {
      await expect(line(Clip).open(stream)).rejects.toThrow(/SourceDataLine/);
    }
    expect(known.available()).toBe(400);
    expect(() => line(Clip).open(stereo16, sound, 0, 400)).toThrow(core.LineUnavailableException);
    await line(Clip).open(slowStreamOf(sound.subarray(4)));
  });

  test('by default refuses more than 1 GiB, and allocates nothing for a length that is only stated', async () => {
    const clip = rig().line(Clip);
    await expect(clip.open(slowStreamOf(sound, 2 ** 28 + 1))).rejects.toThrow('up to 1073741824 bytes');
    await clip.open(slowStreamOf(sound, 2 ** 28));
    expect(clip.getFrameLength()).toBe(100);
  });

  test('takes a bounded part of a live stream', () => {
    const { line, output } = rig();
    const clip = line(Clip);
    clip.openSync(new AudioInputStream(output, output.getFormat(), 77));
    expect(clip.getFrameLength()).toBe(77);
  });

  test('a position in microseconds leads back to its frame', () => {
    const clip = rig().clip(new Uint8Array(44_100), new AudioFormat(44_100, 8, 1, true, false));
    for (const frame of [1, 7, 12_345, 44_099]) {
      clip.setFramePosition(frame);
      clip.setMicrosecondPosition(clip.getMicrosecondPosition());
      expect(clip.getFramePosition()).toBe(frame);
    }
  });
});

describe('a forgotten await', () => {
  test.each([4, 4000])('of %d-byte writes meets sampled.maxBacklogBytes, but one long write doesn’t', (size) => {
    System.setProperty('sampled.maxBacklogBytes', '100000');
    const line = rig(stereo16).line(SourceDataLine);
    line.open(stereo16, 400);
    line.start();
    expect(() => {
      for (let i = 0; i < 1000; i++) void line.write(new Uint8Array(size), 0, size);
    }).toThrow(/sampled.maxBacklogBytes.*await line.write/);
    line.flush();
    expect(() => line.write(new Uint8Array(400_000), 0, 400_000) + 1).toThrow(/Put `await`/);
  });

  test('of reads throws at the thousandth', () => {
    const line = rig().line(TargetDataLine);
    expect(() => {
      for (let i = 0; i < 1000; i++) void line.read(new Uint8Array(4), 0, 4);
    }).toThrow(/await line.read/);
  });
});

describe('waitForWriters', () => {
  test.each([48_000, 44_100, 384_000])('a slow player at %d Hz renders as a Clip of its sound would', async (rate) => {
    const bytes = bytesOf(tone(440, rate, rate / 20));
    const reference = rig();
    reference.clip(bytes, floats(rate)).start();
    const { line, output } = rig(floats(48_000), { waitForWriters: true });
    const rendered = output.readNBytes(8 * 3000);
    await turn();
    const source = line(SourceDataLine);
    source.open(floats(rate), 0);
    source.start();
    for (let offset = 0; offset < bytes.length; offset += 808) {
      await turn();
      await source.write(bytes, offset, Math.min(808, bytes.length - offset));
    }
    await source.drain();
    expect([...new Float64Array((await rendered).buffer)]).toEqual(reference.read(3000));
  });

  test('a Sync read gives what it can and then throws, and closing the stream releases an awaited one', async () => {
    const { line, output } = rig(stereo16, { waitForWriters: true });
    const source = line(SourceDataLine);
    source.open(stereo16);
    source.start();
    source.writeSync(new Uint8Array(40), 0, 40);
    expect(output.readSync(new Int8Array(400))).toBe(40);
    expect(() => output.readSync(new Int8Array(400))).toThrow(core.IOException);
    const read = output.read(new Int8Array(400));
    await turn();
    output.close();
    expect(await read).toBe(-1);
  });
});

test('one long read loses nothing for a recorder with a small buffer, from an input at another rate', async () => {
  const { mixer, line, output } = rig();
  mixer.setInput(streamOf(bytesOf(tone(1000, 44_100, 44_100)), floats(44_100)));
  const target = line(TargetDataLine);
  target.open(floats(8000), 8 * 400);
  target.start();
  const recording = new AudioInputStream(new AudioInputStream(target), floats(8000), 7000);
  const recorded = (async () => {
    const samples = [];
    while (samples.length < 7000) samples.push(...new Float64Array((await recording.readNBytes(8 * 70)).buffer));
    return samples;
  })();
  await output.readNBytes(8 * 48_000);
  expect(errorDb((await recorded).slice(100), tone(1000, 8000, 7000).slice(100))).toBeLessThan(-90);
});

test('a listener that throws or rejects is reported, and harms no other', async () => {
  const report = vi.spyOn(console, 'error').mockImplementation(() => {});
  const line = rig().line(SourceDataLine);
  const [heard, removed] = [vi.fn(), vi.fn()];
  for (const listener of [() => JSON.parse('{'), () => Promise.reject(new Error('late')), heard, heard, removed]) {
    line.addLineListener(listener);
  }
  line.removeLineListener(removed);
  line.open();
  await turn();
  expect([report, heard, removed].map(({ mock }) => mock.calls.length)).toEqual([2, 1, 0]);
});

test('bad formats are named', () => {
  const { mixer, line } = rig();
  const wide = new AudioFormat(8000, 40, 1, true, false);
  expect(() => new OfflineMixer(wide)).toThrow(core.IllegalArgumentException);
  expect(() => new OfflineMixer(null)).toThrow(core.NullPointerException);
  expect(() => line(SourceDataLine).open(wide)).toThrow(/not supported: PCM_SIGNED has 1 to 32 bits, not 40/);
  expect(() => line(TargetDataLine).open(floats(Infinity))).toThrow(core.LineUnavailableException);
  expect(() => line(SourceDataLine).open(floats(NaN))).toThrow(core.IllegalArgumentException);
  expect(() => line(SourceDataLine).open(null)).toThrow(core.NullPointerException);
  const supports = (format) => mixer.isLineSupported(new DataLine.Info(Clip, format));
  const vague = [
    new AudioFormat(ULAW, -1, -1, -1, -1, -1, false),
    new AudioFormat(PCM_SIGNED, -1, 12, -1, 4, -1, true),
  ];
  expect([wide, floats(8000, 1025), ...vague].map(supports)).toEqual([false, false, true, true]);
  expect(line(Clip).getLineInfo().getFormats().every(supports)).toBe(true);
});

test.each([
  [2, 0xc],
  [3, 0xb],
  [4, 0x107],
])('%i channels with the mask %i play and record bit for bit', (channels, channelMask) => {
  const format = new AudioFormat(PCM_FLOAT, 48_000, 64, channels, 8 * channels, 48_000, false, { channelMask });
  const frame = [0.1, 0.2, 0.3, 0.4].slice(0, channels);
  const { mixer, clip, line, read } = rig(format);
  const recorder = line(TargetDataLine);
  recorder.open(format);
  recorder.start();
  mixer.setInput(streamOf(bytesOf(frame), format));
  clip(bytesOf(frame)).start();
  expect(read(1)).toEqual(frame);
  expect([...new Float64Array(new AudioInputStream(recorder).readNBytesSync(8 * channels).buffer)]).toEqual(frame);
});

test.each([1, 2])('float32 in %i channels, which takes a short way, mixes as float64 does', (channels) => {
  const samples = [0.25, NaN, Infinity, -0.5, -Infinity, 1.5];
  const play = (bits, array) => {
    const { clip, read } = rig(floats(48_000, 2));
    const format = new AudioFormat(PCM_FLOAT, 48_000, bits, channels, (channels * bits) / 8, 48_000, false);
    const voice = clip(new Uint8Array(array.buffer), format);
    voice.getControl(FloatControl.Type.PAN).setValue(0.5);
    voice.loop(1);
    return read(13);
  };
  expect(play(32, Float32Array.from(samples))).toEqual(play(64, Float64Array.from(samples)));
});

test('arguments that Java’s compiler would refuse are named', () => {
  const { mixer, line } = rig(stereo16, null);
  for (const method of ['getLine', 'isLineSupported', 'getMaxLines', 'getSourceLineInfo', 'getTargetLineInfo']) {
    expect(() => mixer[method](Clip)).toThrow(/such as new Line.Info\(Clip\)/);
  }
  expect(() => AudioSystem.isLineSupported(Clip)).toThrow(core.IllegalArgumentException);
  expect(() => mixer.getLine(new DataLine.Info(Clip, { sampleRate: 8000 }))).toThrow(
    /new DataLine.Info.* format: AudioFormat/,
  );
  expect(() => mixer.unsynchronize(line(Clip))).toThrow(/lines: Line\[\]/);
});
