import { AudioFormat, DataLine, SourceDataLine } from '@sampled/core';
import { between, equal, sameFrames, throws } from './assertions.js';
import { counting, positionOf, stereo, typesOf, type Cases } from './context.js';

export const sourceCases: Cases = {
  async 'opens in its default format, grants whole frames, and opens only once'(t) {
    const vague = new AudioFormat(-1, 16, 2, true, false);
    const line = t.line(
      new DataLine.Info(SourceDataLine, [new AudioFormat(8000, 8, 1, true, false), t.format, vague], -1, -1),
    );
    equal(await line.write(new Uint8Array(4), 0, 4), 0, 'write while closed');
    line.open();
    equal(
      [line.getFormat() === t.format, line.getBufferSize(), line.available()],
      [true, 2 * t.rate, 2 * t.rate],
      'state',
    );
    line.open(t.format, 40_000);
    await throws(
      () => line.open(new AudioFormat(8000, 8, 1, true, false)),
      'IllegalStateException',
      'Line is already open',
    );
    line.close();
    await throws(() => line.open(vague), 'IllegalArgumentException', 'fully specified');
    line.open(t.format, 100_001);
    equal(line.getBufferSize(), 100_000, 'buffer size');
    equal(await t.allEvents(line, 3), ['Open@0', 'Close@0', 'Open@0'], 'events');
  },

  async 'refuses partial frames and bad ranges'(t) {
    const line = t.source();
    const bytes = new Int8Array(40);
    await throws(() => line.write(bytes, 0, 39), 'IllegalArgumentException', '(39 bytes, frameSize = 4 bytes)');
    await throws(() => line.write(bytes, 0, -4), 'IllegalArgumentException', 'illegal len: -4');
    await throws(() => line.write(bytes, -4, 4), 'ArrayIndexOutOfBoundsException');
    await throws(() => line.writeSync(bytes, 4, 40), 'ArrayIndexOutOfBoundsException');
    await throws(() => line.write(null!, 0, 4), 'NullPointerException');
    equal([await line.write(bytes, 0, 0), line.available()], [0, line.getBufferSize()], 'an empty write');
  },

  async 'before start it takes what fits, and plays that when started'(t) {
    const line = t.source(200);
    const size = line.getBufferSize();
    const bytes = new Uint8Array(2 * size);
    equal([line.writeSync(bytes, 0, 400), await line.write(bytes, 0, bytes.length)], [400, size - 400], 'counts');
    equal(await line.write(bytes, 0, 4), 0, 'count when full');
    await line.drain();
    await t.sleep(50);
    equal([line.available(), line.getFramePosition(), line.isRunning()], [0, 0, false], 'state');
    line.start();
    equal([line.isRunning(), line.isActive()], [true, true], 'flags');
    await line.drain();
    equal([line.available(), line.getFramePosition()], [size, size / 4], 'after drain');
  },

  async 'a gap sends Stop, and new data Start, while it stays running'(t) {
    const line = t.source();
    line.start();
    equal(
      [await t.allEvents(line, 1), line.isRunning(), line.isActive()],
      [['Open@0'], false, false],
      'with no data yet',
    );
    await line.write(new Uint8Array(4000), 0, 4000);
    await t.events(line, 3);
    equal([line.isRunning(), line.isActive()], [true, false], 'flags in the gap');
    await line.write(new Uint8Array(4000), 0, 4000);
    await t.events(line, 5);
    line.stop();
    line.close();
    equal(
      await t.allEvents(line, 6),
      ['Open@0', 'Start@0', 'Stop@1000', 'Start@1000', 'Stop@2000', 'Close@2000'],
      'events',
    );
  },

  async 'awaited writes wait for room, and are heard bit for bit [record]'(t) {
    const frames = counting(t.frames(1200));
    const bytes = stereo(frames);
    const line = t.source(600);
    const { left } = await t.heard(async () => {
      const began = t.now();
      let done = await line.write(bytes, 0, bytes.length);
      line.start();
      while (done < bytes.length) done += await line.write(bytes, done, Math.min(4444, bytes.length - done));
      between(t.now() - began, 450, 6000, 'milliseconds of writing');
      await line.drain();
    });
    sameFrames(left, frames, 'left');
  },

  async 'un-awaited writes are copied and gapless, and close waits for drain [record]'(t) {
    const line = t.source(100);
    const scratch = new Uint8Array(4 * 4000);
    const sounds = [0, 1, 2, 3, 4, 5].map((part) => stereo(counting(4000, 4000 * part)));
    const { left } = await t.heard(async () => {
      line.start();
      const writes = sounds.map((sound) => (scratch.set(sound), line.write(scratch, 0, scratch.length)));
      equal(line.available(), 0, 'available, with a backlog');
      void line.drain();
      line.stop();
      line.close();
      equal(await Promise.all(writes), Array(6).fill(scratch.length), 'counts');
      await t.events(line, 4);
    });
    sameFrames(left, counting(24_000), 'left');
    equal(await t.events(line, 4), ['Open@0', 'Start@0', 'Stop@24000', 'Close@24000'], 'events');
  },

  async 'stop releases a write with a true count, so that writing the rest loses nothing [record]'(t) {
    const frames = counting(t.frames(1800));
    const bytes = stereo(frames);
    const line = t.source(500);
    const { left } = await t.heard(async () => {
      line.start();
      const written = line.write(bytes, 0, bytes.length);
      await t.until(() => line.getFramePosition() > 0);
      line.stop();
      equal([line.isRunning(), line.isActive()], [false, false], 'flags');
      const count = await written;
      between(count, line.getBufferSize() + 4, bytes.length - 4, 'count');
      equal(positionOf((await t.allEvents(line, 3))[2]), line.getFramePosition(), 'position of Stop');
      line.start();
      await line.write(bytes, count, bytes.length - count);
      await line.drain();
    });
    sameFrames(left.filter(Boolean), frames, 'left');
  },

  async 'flush releases a write, empties the buffer, and moves the position past it'(t) {
    const line = t.source(100);
    line.start();
    const written = line.write(new Uint8Array(40 * t.rate), 0, 40 * t.rate);
    await t.until(() => line.getFramePosition() > 0);
    line.flush();
    equal(line.available(), line.getBufferSize(), 'available');
    const count = await written;
    between(count, line.getBufferSize(), 39 * t.rate, 'count');
    equal(await t.allEvents(line, 3), ['Open@0', 'Start@0', `Stop@${count / 4}`], 'events');
    equal(line.getFramePosition(), count / 4, 'position');
    line.stop();
    line.flush();
    equal(await line.write(new Uint8Array(400), 0, 400), 400, 'count after stop and flush');
  },

  async 'a later close releases a write and a drain'(t) {
    const line = t.source(100);
    line.start();
    const waits = Promise.all([line.write(new Uint8Array(40 * t.rate), 0, 40 * t.rate), line.drain()]);
    await t.until(() => line.getFramePosition() > 0);
    line.close();
    const [count] = await waits;
    between(count, line.getBufferSize(), 39 * t.rate, 'count');
    equal([count % 4, line.available(), line.getFramePosition(), line.isOpen()], [0, 0, 0, false], 'state');
    equal(typesOf(await t.allEvents(line, 4)), ['Open', 'Start', 'Stop', 'Close'], 'events');
  },

  async 'available follows the clock'(t) {
    const line = t.source(2000);
    await line.write(new Uint8Array(line.getBufferSize()), 0, line.getBufferSize());
    line.start();
    await t.until(() => line.available() > 0);
    const [began, before] = [t.now(), line.available()];
    await t.until(() => line.available() - before >= 4 * t.frames(500));
    between(t.now() - began, 350, 2000, 'milliseconds to play 500');
  },

  async 'writeSync and drainSync block, and available moves without an event-loop turn [canBlock]'(t) {
    const line = t.source(200);
    const bytes = new Uint8Array(4 * t.frames(500));
    const began = t.now();
    line.start();
    equal(line.writeSync(bytes, 0, bytes.length), bytes.length, 'count');
    between(t.now() - began, 200, 5000, 'milliseconds in writeSync');
    for (const deadline = t.now() + 5000; line.available() < line.getBufferSize() / 2 && t.now() < deadline;);
    between(line.available(), line.getBufferSize() / 2, line.getBufferSize(), 'available');
    line.drainSync();
    equal(line.getFramePosition(), bytes.length / 4, 'position');
  },

  async 'a Sync twin that would wait names the call to await, and writes nothing [cannotBlock]'(t) {
    const line = t.source(200);
    const size = line.getBufferSize();
    line.start();
    await throws(
      () => line.writeSync(new Uint8Array(2 * size), 0, 2 * size),
      'IllegalStateException',
      'await line.write',
    );
    equal(
      [line.available(), line.writeSync(new Uint8Array(size), 0, size)],
      [size, size],
      'room, and a write that fits',
    );
    await throws(() => line.drainSync(), 'IllegalStateException', 'await line.drain');
  },
};
