import {
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  AudioFileFormat,
  ByteArrayOutputStream,
  TargetDataLine,
} from '@sampled/core';
import { between, equal, sameFrames, throws } from './assertions.js';
import { counting, stereo, trimmed, typesOf, type Cases } from './context.js';

export const targetCases: Cases = {
  async 'read gives 0 unless started, and checks its arguments'(t) {
    const line = t.line(TargetDataLine);
    const bytes = new Int8Array(40);
    equal(await line.read(bytes, 0, 40), 0, 'read while closed');
    line.open(t.format);
    await t.sleep(60);
    equal([await line.read(bytes, 0, 40), line.readSync(bytes, 0, 40), line.available()], [0, 0, 0], 'before start');
    equal([line.getBufferSize(), line.getControls()], [2 * t.rate, []], 'buffer and controls');
    await throws(() => line.read(bytes, 0, 39), 'IllegalArgumentException', 'illegal request to read non-integral');
    await throws(() => line.read(bytes, 0, -4), 'IllegalArgumentException', 'illegal len: -4');
    await throws(() => line.read(bytes, 4, 40), 'ArrayIndexOutOfBoundsException');
  },

  async 'fills once started, sends Start at the first read, and waits for the whole length'(t) {
    const line = t.target(5000);
    line.start();
    await t.until(() => line.available() > 0);
    equal([await t.events(line, 1), line.isActive()], [['Open@0'], false], 'before the first read');
    const length = line.available() + 4 * t.frames(400);
    const began = t.now();
    equal(await line.read(new Int8Array(length), 0, length), length, 'count');
    between(t.now() - began, 150, 5000, 'milliseconds');
    equal([line.isRunning(), line.isActive()], [true, true], 'flags');
    line.stop();
    const position = line.getFramePosition();
    between(position, length / 4, length / 4 + t.rate, 'position');
    equal(await line.read(new Int8Array(4), 0, 4), 0, 'read while stopped');
    line.close();
    equal(await t.allEvents(line, 4), ['Open@0', 'Start@0', `Stop@${position}`, `Close@${position}`], 'events');
  },

  async 'stop, flush, drain and close release a read with whole frames'(t) {
    const line = t.target();
    const bytes = new Int8Array(80 * t.rate);
    for (const call of ['stop', 'flush', 'drain', 'close'] as const) {
      line.start();
      const before = line.getFramePosition();
      const read = line.read(bytes, 0, bytes.length);
      await t.until(() => line.getFramePosition() > before);
      await line[call]();
      const count = await read;
      between(count, 4, bytes.length / 2, `count after ${call}`);
      equal(count % 4, 0, 'partial frame');
    }
    equal(typesOf(await t.allEvents(line, 6)), ['Open', 'Start', 'Stop', 'Start', 'Stop', 'Close'], 'events');
  },

  async 'an overrun keeps the buffer full, and flush takes the position back'(t) {
    const line = t.target(100);
    line.start();
    await t.until(() => line.available() === line.getBufferSize());
    await t.sleep(100);
    equal(line.available(), line.getBufferSize(), 'available');
    line.stop();
    equal(line.getFramePosition(), line.getBufferSize() / 4, 'position');
    line.flush();
    equal([line.available(), line.getFramePosition()], [0, 0], 'after flush');
  },

  async 'records in any format, at that format’s pace'(t) {
    const line = t.target(2000, new AudioFormat(AudioFormat.Encoding.ALAW, 8000, 8, 1, 1, 8000, false));
    line.start();
    await line.read(new Int8Array(80), 0, 80);
    line.flush();
    const began = t.now();
    equal(await line.read(new Int8Array(4000), 0, 4000), 4000, 'count');
    between(t.now() - began, 250, 2500, 'milliseconds for 500');
  },

  async 'two lines both hear the input, sample for sample [feed]'(t) {
    const lines = [t.target(5000), t.target(5000)];
    const frames = counting(t.frames(300)).map((value) => value + 100);
    for (const line of lines) line.start();
    await t.until(() => lines.every((line) => line.available() > 0));
    const fed = t.host.feed!(new Int16Array(stereo(frames).buffer));
    const record = async (line: TargetDataLine) => {
      const samples: number[] = [];
      const block = new Int16Array(2 * t.frames(50));
      for (let hasSound = false; ;) {
        await line.read(new Int8Array(block.buffer), 0, block.byteLength);
        if (block.some(Boolean)) hasSound = samples.push(...block) > 0;
        else if (hasSound) return trimmed(Int16Array.from(samples)).left;
      }
    };
    for (const left of await Promise.all(lines.map(record))) {
      const isClose = (value: number, at: number) => Math.abs(value - frames[at]) <= (t.host.feedTolerance ?? 0);
      sameFrames(
        left.map((value, at) => (isClose(value, at) ? frames[at] : value)),
        frames,
        'left',
      );
    }
    await fed;
  },

  async 'stop and close end a recording with a complete file'(t) {
    const line = t.target();
    const file = new ByteArrayOutputStream();
    line.start();
    const written = AudioSystem.write(new AudioInputStream(line), AudioFileFormat.Type.WAVE, file);
    await t.until(() => line.getFramePosition() > t.frames(200) && line.available() === 0);
    line.stop();
    const frames = line.getFramePosition();
    await t.sleep(30);
    line.close();
    equal(await written, file.size(), 'bytes written');
    const stream = await AudioSystem.getAudioInputStream(file.toByteArray());
    equal([stream.getFrameLength(), stream.getFormat().matches(t.format)], [frames, true], 'the file');
  },

  async 'readSync blocks for the whole length [canBlock]'(t) {
    const line = t.target();
    line.start();
    equal(line.readSync(new Int8Array(t.rate), 0, 4 * t.frames(200)), 4 * t.frames(200), 'count');
  },

  async 'a readSync that would wait names the call to await [cannotBlock]'(t) {
    const line = t.target();
    line.start();
    await t.until(() => line.available() > 0);
    const bytes = new Int8Array(40 * t.rate);
    await throws(() => line.readSync(bytes, 0, bytes.length), 'IllegalStateException', 'await line.read');
    equal(line.readSync(bytes, 0, 4), 4, 'a read of what is there');
  },
};
