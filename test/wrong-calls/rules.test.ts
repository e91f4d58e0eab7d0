import { EventEmitter } from 'node:events';
import { Readable } from 'node:stream';
import { runInNewContext } from 'node:vm';
import {
  AudioFileFormat,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  ByteArrayOutputStream,
  Clip,
  IllegalArgumentException,
  IllegalStateException,
  IOException,
  Line,
  LineEvent,
  NullPointerException,
  OfflineMixer,
  readFully,
  runSync,
  System,
  TargetDataLine,
  toPcm,
  useAudioContext,
} from 'sampled';
import { concat, fade, gain, readSamplesSync } from 'sampled/edit';
import { BigInteger, BitSet, JavaMath } from 'sampled/java';
import { describe, expect, it, onTestFinished, vi } from 'vitest';

const format = new AudioFormat(8000, 16, 1, true, false);
const audio = () => new AudioInputStream(new Uint8Array(8), format, 4);
const lineOf = (type) => new OfflineMixer(format).getLine(new Line.Info(type));

describe('a wrong call', () => {
  it('names the call, what it got and what it takes', () => {
    expect(() => new AudioFormat(16000, 16, 1)).toThrow(IllegalArgumentException);
    expect(() => new AudioFormat(16000, 16, 1)).toThrow(
      'Wrong arguments in new AudioFormat(16000, 16, 1). It takes (sampleRate: number, sampleSizeInBits: number, ' +
        'channels: number, signed: boolean, bigEndian: boolean) or (encoding: ',
    );
    expect(() => toPcm(Promise.resolve(audio()))).toThrow('toPcm(a Promise (is an await missing?))');
  });

  it('shows no text that it got, which may hold a password', () => {
    expect(() => toPcm('https://me:secret@example.com')).toThrow('in toPcm(a string).');
  });

  it('is a NullPointerException where an object is missing', async () => {
    expect(() => format.matches()).toThrow(NullPointerException);
    expect(() => BigInteger.ONE.add(null)).toThrow(NullPointerException);
    expect(() => runSync(readFully(audio(), null, 0, 2))).toThrow(NullPointerException);
    expect(() => runSync(audio().readInto(null, 0, 2))).toThrow(NullPointerException);
    await expect(AudioSystem.write(audio(), AudioFileFormat.Type.WAV, new ByteArrayOutputStream())).rejects.toThrow(
      NullPointerException,
    );
  });

  it('rejects if it is awaited, with a promise that no loop can take for a count', async () => {
    const count = lineOf(TargetDataLine).read(new Uint8Array(4), 0);
    expect(() => count > 0).toThrow(IllegalStateException);
    await expect(count).rejects.toThrow(IllegalArgumentException);
  });

  it('throws or rejects as the overload that was meant would', async () => {
    expect(() => AudioSystem.getAudioInputStream(format, 'a.wav')).toThrow('Wrong arguments');
    await expect(AudioSystem.getAudioInputStream('a.wav', format)).rejects.toThrow('Wrong arguments');
  });

  it('includes a value that belongs inside the options', () => {
    expect(() => concat([audio()], format)).toThrow('Wrong arguments');
    expect(() => fade(audio(), 2)).toThrow('Wrong arguments');
  });

  it('includes a system inside options where the call takes it bare', () => {
    expect(() => toPcm(audio(), { system: {} })).toThrow('Wrong arguments');
  });

  it('mentions a second copy of the library once', () => {
    vi.stubGlobal(Symbol.for('sampled.copyCount'), 2);
    onTestFinished(() => void vi.unstubAllGlobals());
    expect(() => concat({}, {})).toThrow(/^Wrong arguments in concat\([\w ,]+\)\. It takes [^']+'sampled' are loaded/);
  });
});

describe('a right call', () => {
  it('may be a callback of map, forEach, reduce or Array.from', () => {
    expect([audio(), audio()].map(toPcm).map(readSamplesSync)).toHaveLength(2);
    expect(Array.from([audio(), audio()], toPcm)).toHaveLength(2);
    expect([3, 9, 4].reduce(JavaMath.addExact)).toBe(16);
    const bits = new BitSet();
    [5, 6].forEach(bits.set, bits);
    new Set([9]).forEach(bits.set, bits);
    expect(String(bits)).toBe('{5, 6, 9}');
    const output = new ByteArrayOutputStream();
    [Uint8Array.of(1, 2), Uint8Array.of(3)].forEach(output.writeSync, output);
    expect([...output.toUint8Array()]).toEqual([1, 2, 3]);
  });

  it('may be a listener', () => {
    const clip = lineOf(Clip);
    clip.open(format, new Uint8Array(8), 0, 8);
    new EventEmitter().on('end', clip.close.bind(clip)).emit('end', 'why', 0);
    expect(clip.isOpen()).toBe(false);
  });

  it('may be a callback that gets a key or an object, where another overload takes options', async () => {
    const streams = { left: audio() };
    expect(toPcm(streams.left, 'left', streams)).toBe(streams.left);
    expect(await Readable.from([streams.left]).map(toPcm).toArray()).toEqual([streams.left]);
    expect(readSamplesSync(audio(), 'left')[0]).toHaveLength(4);
    expect(gain(audio(), -6, 0).getFrameLength()).toBe(4);

    const output = new ByteArrayOutputStream();
    AudioSystem.writeSync(audio(), AudioFileFormat.Type.AU, output);
    const files = { first: output.toUint8Array() };
    expect(Array.from([files.first], AudioSystem.getAudioInputStreamSync)[0].getFrameLength()).toBe(4);
    expect(AudioSystem.getAudioInputStreamSync(files.first, 'first', files).getFrameLength()).toBe(4);
  });

  it('may be printStackTrace as a listener', () => {
    const print = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => print.mockRestore());
    const failure = new IOException('Gone');
    new EventEmitter().on('exit', failure.printStackTrace.bind(failure)).emit('exit', 1);
    expect(print).toHaveBeenCalledWith(expect.stringContaining('IOException: Gone'));
  });

  it('may have a fallback of any kind for a property', () => {
    expect(System.getProperty('absent', 44100)).toBe(44100);
  });

  it('may have an AudioContext whose latencies are absent, or unsafe to read', () => {
    const context = {
      createMediaStreamSource() {},
      baseLatency: 0,
      get outputLatency() {
        throw new Error('Firefox may freeze here');
      },
    };
    context.destination = { context };
    onTestFinished(() => useAudioContext(null));
    expect(() => useAudioContext(context)).not.toThrow();
  });

  it('may give undefined for what is optional', () => {
    expect(audio().readSync(new Uint8Array(4), undefined, undefined)).toBe(4);
    expect(fade(audio(), undefined).getFrameLength()).toBe(4);
  });

  it('may have options of a ported class', () => {
    expect(concat([audio()], { format, hashCode: () => 1 }).getFrameLength()).toBe(4);
  });

  it('may have values from another realm', () => {
    const [bytes, list, properties] = runInNewContext('[new Uint8Array(4), [], new Map([["a", 1]])]');
    expect(audio().readSync(bytes)).toBe(4);
    list.push(audio());
    expect(concat(list, runInNewContext('({})')).getFrameLength()).toBe(4);
    expect(new AudioFileFormat(AudioFileFormat.Type.AU, format, 1, properties).getProperty('a')).toBe(1);
  });

  it("may have a plug-in's own line", () => {
    const line = { getLineInfo: () => new Line.Info(Line) };
    expect(new LineEvent(line, LineEvent.Type.OPEN, 0).getLine()).toBe(line);
  });
});
