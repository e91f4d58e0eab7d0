import { describe, expect, test } from 'vitest';
import * as core from '@sampled/core';
import { streamOf } from '#support/audio.js';
import { counting, stereo } from '#support/line-suite/context.js';
import { leftOf, RemoteMixer, stereo16, turn } from './virtual-device.js';

const { AudioFormat, AudioInputStream, Clip, Line, OfflineMixer, SourceDataLine, TargetDataLine } = core;

const sound = (frames) => stereo(counting(frames));

function open(mixer, kind, { format = stereo16, frames = 3 } = {}) {
  const line = mixer.getLine(new Line.Info(kind));
  if (kind === Clip) line.open(format, sound(frames), 0, 4 * frames);
  else line.open(format);
  return line;
}

describe('waitForWriters pauses where a line ends', () => {
  test.each([48_000, 22_050, 96_000])('closing the output after a drain at %i Hz ends it there', async (rate) => {
    const mixer = new OfflineMixer(stereo16, { waitForWriters: true });
    const output = mixer.getAudioInputStream();
    const rendered = output.read(new Uint8Array(4e6));
    const line = open(mixer, SourceDataLine, { format: new AudioFormat(rate, 16, 2, true, false) });
    line.start();
    for (let i = 0; i < 50; i++) await line.write(sound(rate / 50), 0, (4 * rate) / 50);
    await line.drain();
    expect(line.isActive()).toBe(false);
    output.close();
    expect(await rendered).toBe(4 * 48_000);
  });

  test('also if the line had run dry before the drain', async () => {
    const mixer = new OfflineMixer(stereo16, { waitForWriters: true });
    const rendered = mixer.getAudioInputStream().readNBytes(4 * 6);
    const line = open(mixer, SourceDataLine);
    line.start();
    await line.write(sound(2), 0, 8);
    while (line.getFramePosition() < 2) await turn();
    await line.drain();
    open(mixer, Clip).start();
    expect(leftOf(await rendered)).toEqual([1, 2, 1, 2, 3, 0]);
  });

  test('a STOP listener restarts its Clip with no gap', async () => {
    const mixer = new OfflineMixer(stereo16, { waitForWriters: true });
    const clip = open(mixer, Clip);
    let passes = 0;
    clip.addLineListener((event) => {
      if (event.getType() !== core.LineEvent.Type.STOP || ++passes === 3) return;
      clip.setFramePosition(0);
      clip.start();
    });
    clip.start();
    expect(leftOf(await mixer.getAudioInputStream().readNBytes(40))).toEqual([1, 2, 3, 1, 2, 3, 1, 2, 3, 0]);
  });
});

describe('recording', () => {
  test('an input that is set while a read waits for the first line is heard from its first frame', async () => {
    const mixer = new OfflineMixer(stereo16, { waitForWriters: true });
    const rendered = mixer.getAudioInputStream().readNBytes(40);
    await turn();
    mixer.setInput(streamOf(sound(10), stereo16));
    const line = open(mixer, TargetDataLine);
    line.start();
    await rendered;
    expect(leftOf(await new AudioInputStream(line).readNBytes(12))).toEqual([1, 2, 3]);
  });

  test('a line that is closed right after a read of the output has delivered every frame', async () => {
    const mixer = new OfflineMixer(stereo16);
    const line = open(mixer, TargetDataLine);
    line.start();
    const copied = new AudioInputStream(line).transferTo(new core.ByteArrayOutputStream());
    await mixer.getAudioInputStream().readNBytes(4 * 100_000);
    line.close();
    expect(await copied).toBe(4 * 100_000);
  });

  test('a mixer refuses to wait for its own output', () => {
    const mixer = new OfflineMixer(stereo16);
    const part = new AudioInputStream(mixer.getAudioInputStream(), stereo16, 100);
    expect(() => mixer.setInput(part)).toThrow(/can't be its own input/);
    expect(() => new OfflineMixer(stereo16).setInput(part)).not.toThrow();
  });
});

test('a flush waits for a drain of the same run, and releases one of an earlier run', async () => {
  const mixer = new OfflineMixer(stereo16);
  const line = open(mixer, SourceDataLine);
  line.start();
  line.write(sound(3), 0, 12);
  line.drain();
  line.flush();
  expect(leftOf(await mixer.getAudioInputStream().readNBytes(16))).toEqual([1, 2, 3, 0]);

  line.write(sound(3), 0, 12);
  const drained = line.drain();
  await turn();
  line.flush();
  await drained;
  expect(leftOf(await mixer.getAudioInputStream().readNBytes(4))).toEqual([0]);
});

test('a stop waits for the drains of its whole group, until the group is untied', async () => {
  const mixer = new OfflineMixer(stereo16);
  const [short, long] = [2, 6].map((frames) => open(mixer, Clip, { frames }));
  mixer.synchronize([short, long], true);
  short.start();
  long.drain();
  short.stop();
  short.close();
  const output = mixer.getAudioInputStream();
  expect(leftOf(await output.readNBytes(16))).toEqual([2, 4, 3, 4]);
  expect(short.isOpen()).toBe(true);
  mixer.unsynchronize(null);
  expect(short.isOpen()).toBe(false);
  expect(leftOf(await output.readNBytes(12))).toEqual([5, 6, 0]);
});

test('the report of a gap that is still on its way doesn’t end the drain of a later write', async () => {
  const mixer = new RemoteMixer({ latencyFrames: 300 });
  const line = open(mixer, SourceDataLine);
  line.start();
  await line.write(sound(50), 0, 200);
  mixer.period(100);
  mixer.period(100);
  await line.write(sound(2000), 0, 8000);
  let position = -1;
  line.drain().then(() => (position = line.getFramePosition()));
  for (let i = 0; i < 30; i++) await turn(mixer.period(100));
  expect(position).toBe(2050);
});

test('a glide that a stop cuts short is over at the next start', () => {
  const mixer = new OfflineMixer(stereo16);
  const clip = open(mixer, Clip, { frames: 100 });
  clip.start();
  mixer.getAudioInputStream().readNBytesSync(40);
  clip.getControl(core.BooleanControl.Type.MUTE).setValue(true);
  clip.stop();
  clip.start();
  expect(leftOf(mixer.getAudioInputStream().readNBytesSync(8))).toEqual([0, 0]);
});

test('closing the mixer abandons a Clip that is still loading', async () => {
  const mixer = new OfflineMixer(stereo16);
  const pipe = new core.PipedOutputStream();
  const clip = mixer.getLine(new Line.Info(Clip));
  const opened = clip.open(new AudioInputStream(new core.PipedInputStream(pipe), stereo16, 3));
  clip.loop(Clip.LOOP_CONTINUOUSLY);
  await turn();
  mixer.close();
  await pipe.write(sound(3));
  await opened;
  expect([clip.isOpen(), clip.isRunning(), mixer.isOpen()]).toEqual([false, false, false]);
});
