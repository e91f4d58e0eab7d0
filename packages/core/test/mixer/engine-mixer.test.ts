import { describe, expect, test, vi } from 'vitest';
import * as core from '@sampled/core';
import { MixingEngine } from '@sampled/core/engine';
import { RemoteMixer, stereo16, turn } from './virtual-device.js';

const { AudioFormat, Clip, Line, LineUnavailableException, SecurityException, SourceDataLine, TargetDataLine } = core;

function open(mixer, kind) {
  const line = mixer.getLine(new Line.Info(kind));
  line.events = [];
  line.addLineListener((event) => line.events.push(`${event.getType()}@${event.getFramePosition()}`));
  if (kind === Clip) line.open(stereo16, new Uint8Array(4000), 0, 4000);
  else line.open(stereo16, 4000);
  return line;
}

describe('what a host is told', () => {
  test('it is connected by the first line and released by the last, each direction by itself', async () => {
    const mixer = new RemoteMixer();
    const events = [];
    mixer.addLineListener((event) => events.push(`${event.getType()}@${event.getFramePosition()}`));
    mixer.getLine(new Line.Info(core.Port)).open();
    expect(mixer.calls).toEqual([]);
    for (const kind of [Clip, SourceDataLine, TargetDataLine]) open(mixer, kind);
    mixer.close();
    await turn();
    expect(mixer.calls).toEqual([
      'connect',
      'playing true',
      'capturing true',
      'playing false',
      'capturing false',
      'close',
    ]);
    expect(events).toEqual(['Open@-1', 'Close@-1']);
  });

  test('a link lingers for the next line, and an open mixer keeps it', () => {
    vi.useFakeTimers();
    const mixer = new RemoteMixer({ lingerMillis: 100 });
    const links = () => mixer.calls.filter((call) => !call.includes(' '));
    open(mixer, Clip).close();
    vi.advanceTimersByTime(99);
    mixer.open();
    open(mixer, Clip).close();
    vi.advanceTimersByTime(500);
    expect(links()).toEqual(['connect']);
    mixer.close();
    vi.advanceTimersByTime(100);
    vi.useRealTimers();
    expect(links()).toEqual(['connect', 'close']);
  });

  test('it is busy until the tail has been heard, or while a read waits, and only then', () => {
    const mixer = new RemoteMixer({ latencyFrames: 500 });
    const isBusy = () => mixer.calls.findLast((call) => call.startsWith('busy')) === 'busy true';
    const [clip, source, target] = [Clip, SourceDataLine, TargetDataLine].map((kind) => open(mixer, kind));
    target.start();
    source.start();
    expect(isBusy()).toBe(false);
    clip.start();
    for (const frames of [0, 1499, 0]) mixer.period(frames);
    expect([isBusy(), clip.getFramePosition(), mixer.engine.isSounding()]).toEqual([true, 999, true]);
    for (const frames of [1, 0]) mixer.period(frames);
    expect([isBusy(), clip.getFramePosition()]).toEqual([false, 1000]);
    void target.read(new Int8Array(40_000), 0, 40_000);
    expect(isBusy()).toBe(true);
  });

  test.each(['connect', 'playing'])('a refusal in %s fails that open, and a later one works', (step) => {
    const mixer = new RemoteMixer();
    mixer.refusals[step] = new LineUnavailableException('no speaker');
    expect(() => open(mixer, Clip)).toThrow('no speaker');
    expect([mixer.isOpen(), mixer.calls]).toEqual([false, step === 'connect' ? [] : ['connect', 'close']]);
    mixer.refusals = {};
    expect(open(mixer, Clip).isOpen()).toBe(true);
  });

  test('options decide which lines there are, and the least buffer', () => {
    const mixer = new RemoteMixer({ input: false, minBufferMillis: 100 });
    expect([
      mixer.isLineSupported(new Line.Info(TargetDataLine)),
      mixer.getMaxLines(core.Port.Info.MICROPHONE),
    ]).toEqual([false, 0]);
    expect(open(mixer, SourceDataLine).getBufferSize()).toBe(19_200);
  });
});

describe('a host that isn’t ready', () => {
  test('lines take data meanwhile, and play it afterwards', async () => {
    let makeReady;
    const mixer = new RemoteMixer({ ready: new Promise((resolve) => (makeReady = resolve)) });
    const line = open(mixer, SourceDataLine);
    line.start();
    expect(await line.write(new Uint8Array(Int16Array.of(7, 8).buffer), 0, 4)).toBe(4);
    expect(mixer.commands).toEqual([]);
    makeReady();
    await turn();
    mixer.period(0);
    expect([...mixer.period(1)]).toEqual([7, 8]);
  });

  test('a line that closes first still sends all its events', async () => {
    const clip = open(new RemoteMixer({ ready: new Promise(() => {}) }), Clip);
    for (const call of ['start', 'stop', 'start', 'close']) clip[call]();
    await turn();
    expect(clip.events.join()).toBe('Open@0,Start@0,Stop@0,Start@0,Stop@0,Close@0');
  });

  test('its failure closes the lines, and rejects the next read', async () => {
    const line = open(new RemoteMixer({ ready: Promise.reject(new SecurityException('denied')) }), TargetDataLine);
    await turn();
    expect(line.events).toEqual(['Open@0', 'Close@0']);
    await expect(line.read(new Int8Array(4), 0, 4)).rejects.toThrow(SecurityException);
    expect(await line.read(new Int8Array(4), 0, 4)).toBe(0);
  });
});

describe('losing the device', () => {
  test('releases every wait, sends Stop and Close, and the next open connects anew', async () => {
    const mixer = new RemoteMixer();
    const [clip, source, target] = [Clip, SourceDataLine, TargetDataLine].map((kind) => open(mixer, kind));
    for (const line of [clip, source, target]) line.start();
    const waits = [
      clip.drain(),
      source.write(new Int8Array(40_000), 0, 40_000),
      target.read(new Int8Array(40_000), 0, 40_000),
    ];
    for (const frames of [0, 300, 0]) mixer.period(frames);
    const old = mixer.listener;
    old.lose();
    expect(await Promise.all(waits)).toEqual([undefined, 5200, 1200]);
    for (const line of [clip, source, target]) expect(line.events.join()).toBe('Open@0,Start@0,Stop@300,Close@300');
    expect([mixer.isOpen(), ...mixer.calls.slice(-2)]).toEqual([false, 'busy false', 'close']);
    source.open();
    old.lose();
    expect([source.isOpen(), ...mixer.calls.slice(-2)]).toEqual([true, 'connect', 'playing true']);
  });

  test('the input can go alone, with an error for the waiting read', async () => {
    const mixer = new RemoteMixer();
    const [clip, target] = [open(mixer, Clip), open(mixer, TargetDataLine)];
    target.start();
    const read = target.read(new Int8Array(4), 0, 4);
    mixer.listener.lose({ inputOnly: true, readError: new SecurityException('denied') });
    await expect(read).rejects.toThrow(SecurityException);
    expect([clip.isOpen(), target.isOpen(), mixer.calls.at(-1)]).toEqual([true, false, 'capturing false']);
  });
});

test.each([true, false])('Sync twins block through the host, until a loss too (shared memory: %s)', (sharedMemory) => {
  const mixer = new RemoteMixer({ canBlock: true, latencyFrames: 700, sharedMemory });
  const [source, target] = [open(mixer, SourceDataLine), open(mixer, TargetDataLine)];
  mixer.synchronize([source, target], true);
  source.start();
  expect(source.writeSync(new Int8Array(20_000), 0, 20_000)).toBe(20_000);
  source.drainSync();
  expect(source.getFramePosition()).toBe(5000);
  expect(target.readSync(new Int8Array(20_000), 0, 20_000)).toBe(20_000);
  mixer.onBlock = () => mixer.listener.lose();
  expect(source.writeSync(new Int8Array(20_000), 0, 20_000)).toBe(4000);
});

test('a shared clock moves with no message delivered', () => {
  const mixer = new RemoteMixer();
  const line = open(mixer, SourceDataLine);
  line.writeSync(new Int8Array(4000), 0, 4000);
  line.start();
  mixer.deliver = () => {};
  for (const frames of [0, 100]) mixer.period(frames);
  expect([line.available(), line.getFramePosition()]).toEqual([400, 100]);
});

test('the engine refuses a bad format, and frames that don’t fit', () => {
  const report = () => {};
  expect(() => new MixingEngine({ sampleRate: 0, channels: 2, report })).toThrow(core.IllegalArgumentException);
  const engine = new MixingEngine({ sampleRate: 8000, channels: 2, report });
  expect(() => engine.render(new Float32Array(3), 2)).toThrow("2 frames of 2 channels don't fit 3 samples");
  expect(() => engine.capture(new Float32Array(3), 4, 1)).toThrow(core.IllegalArgumentException);
});

describe('calls in the order that Java takes them', () => {
  test('lets a later loop(0) end the looping that an un-awaited drain and close wait for', async () => {
    const mixer = new RemoteMixer();
    const clip = mixer.getLine(new Line.Info(Clip));
    clip.open(stereo16, new Uint8Array(400), 0, 400);
    clip.loop(Clip.LOOP_CONTINUOUSLY);
    const drained = clip.drain();
    clip.close();
    await turn();
    for (let i = 0; i < 3; i++) mixer.period(480);
    expect(clip.isOpen()).toBe(true);
    clip.loop(0);
    for (let i = 0; i < 3; i++) mixer.period(480);
    await drained;
    expect(clip.isOpen()).toBe(false);
  });

  test('judges the arguments and the state before the format', () => {
    const unplayable = new AudioFormat(new AudioFormat.Encoding('ODD'), 8000, 16, 1, 2, 8000, false);
    const mixer = new RemoteMixer();
    const clip = mixer.getLine(new Line.Info(Clip));
    const line = mixer.getLine(new Line.Info(SourceDataLine));
    const refusal = (call) => {
      try {
        call();
      } catch (error) {
        return error.name;
      }
    };
    const bytes = new Uint8Array(4);
    expect(
      [
        [bytes, 0, 3],
        [null, 0, 4],
        [bytes, 2, 4],
        [bytes, 0, 4],
      ].map((args) => refusal(() => clip.open(unplayable, ...args))),
    ).toEqual([
      'IllegalArgumentException',
      'NullPointerException',
      'ArrayIndexOutOfBoundsException',
      'LineUnavailableException',
    ]);
    clip.open(stereo16, bytes, 0, 4);
    line.open(stereo16);
    expect([() => clip.open(unplayable, bytes, 0, 4), () => line.open(unplayable)].map(refusal)).toEqual(
      Array(2).fill('IllegalStateException'),
    );
  });
});
