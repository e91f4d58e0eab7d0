import { AudioFormat, AudioInputStream, ByteArrayInputStream, Clip, LineEvent, TargetDataLine } from '@sampled/core';
import { between, equal, sameFrames, throws } from './assertions.js';
import { counting, positionOf, stereo, typesOf, type Cases } from './context.js';

const L = 4800;
const sound = stereo(counting(L));

export const clipCases: Cases = {
  async 'a closed one ignores start, loop, stop, drain and close'(t) {
    const clip = t.line(Clip);
    clip.start();
    clip.loop(1);
    clip.stop();
    await clip.drain();
    clip.close();
    equal(
      [clip.getFrameLength(), clip.getBufferSize(), clip.isRunning(), clip.getControls()],
      [0, 88_200, false, []],
      'state',
    );
    equal(await t.allEvents(clip, 0), [], 'events');
    await throws(() => clip.open(), 'IllegalArgumentException', 'illegal call to open()');
  },

  async 'sends Open, Start, Stop and Close with exact positions, and reopens'(t) {
    const clip = t.clip(sound);
    clip.start();
    equal([clip.isRunning(), clip.isActive()], [true, true], 'flags as start returns');
    clip.start();
    await t.events(clip, 3);
    equal(
      [clip.isOpen(), clip.isRunning(), clip.isActive(), clip.getFramePosition()],
      [true, false, false, L],
      'at the end',
    );
    clip.start();
    equal(clip.isRunning(), false, 'running, when started at the end');
    clip.stop();
    clip.close();
    clip.close();
    equal([clip.getFramePosition(), clip.available(), clip.getFrameLength()], [0, 0, L], 'after close');
    clip.open(t.format, sound, 0, 400);
    clip.start();
    const expected = ['Open@0', 'Start@0', `Stop@${L}`, `Close@${L}`, 'Open@0', 'Start@0', 'Stop@100'];
    equal(await t.allEvents(clip, 7), expected, 'events');
  },

  async 'drain lasts as long as the sound, and the position never runs ahead of the clock'(t) {
    const clip = t.clip(stereo(counting(t.frames(400))));
    const began = t.now();
    clip.start();
    let last = 0;
    const drained = clip.drain().then(() => t.now() - began);
    await t.until(() => {
      const position = clip.getFramePosition();
      between(position, last, t.frames(t.now() - began + 100), 'position');
      last = position;
      return !clip.isRunning();
    });
    between(await drained, 300, 5000, 'milliseconds until drain returned');
    equal(clip.getMicrosecondPosition(), 400_000, 'microsecond position');
  },

  async 'seeks, clamps, and waits for start'(t) {
    const clip = t.clip(sound);
    clip.setFramePosition(L + 5);
    equal(clip.getFramePosition(), L, 'position past the end');
    clip.setFramePosition(-5);
    equal(clip.getFramePosition(), 0, 'position before the start');
    clip.setFramePosition(1000.9);
    await t.sleep(60);
    equal(clip.getFramePosition(), 1000, 'position at rest');
    clip.start();
    await clip.drain();
    clip.setFramePosition(0);
    clip.start();
    equal(await t.allEvents(clip, 5), ['Open@0', 'Start@1000', `Stop@${L}`, 'Start@0', `Stop@${L}`], 'events');
  },

  async 'counts loops without wrapping its position'(t) {
    const clip = t.clip(sound);
    clip.loop(2);
    await clip.drain();
    clip.loop(0);
    clip.loop(1);
    equal(
      await t.allEvents(clip, 5),
      ['Open@0', 'Start@0', `Stop@${3 * L}`, `Start@${3 * L}`, `Stop@${4 * L}`],
      'events',
    );
  },

  async 'an endless loop ends at a whole pass after loop(0), and after stop and start'(t) {
    for (const end of [(clip: Clip) => clip.loop(0), (clip: Clip) => (clip.stop(), clip.start())]) {
      const clip = t.clip(sound);
      clip.loop(Clip.LOOP_CONTINUOUSLY);
      await t.until(() => clip.getFramePosition() > 2.2 * L);
      end(clip);
      await clip.drain();
      await t.until(() => clip.getFramePosition() % L === 0 && !clip.isRunning());
    }
  },

  async 'loop points are seamless, and the tail plays [record]'(t) {
    const clip = t.clip(sound);
    clip.setLoopPoints(1000, 1999);
    const { left, right } = await t.heard(() => (clip.loop(2), clip.drain()));
    const expected = [...counting(2000), ...counting(1000, 1000), ...counting(L - 1000, 1000)];
    sameFrames(left, expected, 'left');
    sameFrames(
      right,
      expected.map((value) => -value),
      'right',
    );
    equal(await t.events(clip, 3), ['Open@0', 'Start@0', `Stop@${L + 2000}`], 'events');
  },

  async 'stop and start lose and repeat nothing [record]'(t) {
    const frames = counting(t.frames(1200));
    const clip = t.clip(stereo(frames));
    let stoppedAt = 0;
    const { left } = await t.heard(async () => {
      clip.start();
      await t.until(() => clip.getFramePosition() > 0);
      clip.stop();
      equal(clip.isRunning(), false, 'running as stop returns');
      stoppedAt = positionOf((await t.allEvents(clip, 3))[2]);
      equal(clip.getFramePosition(), stoppedAt, 'position while stopped');
      clip.start();
      await clip.drain();
    });
    equal(left.indexOf(0), stoppedAt, 'frames heard before the pause');
    sameFrames(left.filter(Boolean), frames, 'left');
    equal((await t.events(clip, 5)).slice(3), [`Start@${stoppedAt}`, `Stop@${frames.length}`], 'events');
  },

  async 'plays 8 kHz mono µ-law at its own speed'(t) {
    const format = new AudioFormat(AudioFormat.Encoding.ULAW, 8000, 8, 1, 1, 8000, false);
    const clip = t.clip(new Uint8Array(2400).fill(0xa0), format);
    const began = t.now();
    clip.start();
    equal(await t.events(clip, 3), ['Open@0', 'Start@0', 'Stop@2400'], 'events');
    between(t.now() - began, 200, 5000, 'milliseconds');
  },

  async 'close while playing sends Stop, then Close, and releases drain'(t) {
    const clip = t.clip(sound);
    clip.loop(Clip.LOOP_CONTINUOUSLY);
    const drained = clip.drain();
    await t.until(() => clip.getFramePosition() > 0);
    clip.close();
    await drained;
    const events = await t.allEvents(clip, 4);
    equal(typesOf(events), ['Open', 'Start', 'Stop', 'Close'], 'events');
    equal(positionOf(events[2]) > 0 && positionOf(events[2]) === positionOf(events[3]), true, `positions of ${events}`);
  },

  async 'calls made while open is pending take effect when it ends'(t) {
    const clip = t.line(Clip);
    const opened = clip.open(new AudioInputStream(new ByteArrayInputStream(sound), t.format, L));
    clip.setFramePosition(800);
    clip.loop(1);
    void clip.drain();
    clip.close();
    await opened;
    equal(await t.allEvents(clip, 4), ['Open@0', 'Start@800', `Stop@${2 * L}`, `Close@${2 * L}`], 'events');
  },

  async 'a listener is not called inside the call, and may restart and close its line'(t) {
    const clip = t.clip(sound);
    let isInside = true;
    let stops = 0;
    let wasInside = false;
    clip.addLineListener({
      update(event) {
        wasInside ||= isInside;
        if (event.getType() !== LineEvent.Type.STOP) return;
        if (++stops === 2) return clip.close();
        clip.setFramePosition(0);
        clip.start();
      },
    });
    clip.start();
    isInside = false;
    equal(
      await t.allEvents(clip, 6),
      ['Open@0', 'Start@0', `Stop@${L}`, 'Start@0', `Stop@${L}`, `Close@${L}`],
      'events',
    );
    equal(wasInside, false, 'called inside start');
  },

  async 'an empty one opens, and starting it sends nothing'(t) {
    const clip = t.clip(new Uint8Array(0));
    clip.start();
    clip.loop(Clip.LOOP_CONTINUOUSLY);
    await clip.drain();
    equal(await t.allEvents(clip, 1), ['Open@0'], 'events');
  },

  async 'refuses bad arguments, a second open, and a live stream'(t) {
    const clip = t.clip(sound);
    await throws(() => clip.setLoopPoints(0, L), 'IllegalArgumentException', `illegal value for end: ${L}`);
    await throws(
      () => clip.setLoopPoints(10, 5),
      'IllegalArgumentException',
      'End position 5  preceeds start position 10',
    );
    await throws(() => clip.open(t.format, sound, 0, 4), 'IllegalStateException', 'Clip is already open with format');
    await throws(() => t.line(Clip).open(t.format, sound, 0, 39), 'IllegalArgumentException', 'Buffer size (39)');
    await throws(() => t.line(Clip).open(t.format, sound, 4, 4 * L), 'ArrayIndexOutOfBoundsException');
    const live = new AudioInputStream(t.line(TargetDataLine));
    await throws(() => t.line(Clip).open(live), 'LineUnavailableException', 'SourceDataLine');
  },

  async 'a hundred can be open and play at once'(t) {
    const clips = Array.from({ length: 100 }, () => t.clip(new Uint8Array(4 * L)));
    for (const clip of clips) clip.start();
    for (const clip of clips) equal(await t.events(clip, 3), ['Open@0', 'Start@0', `Stop@${L}`], 'events');
  },

  async 'drainSync blocks, and a busy loop sees the end [canBlock]'(t) {
    const clip = t.clip(sound);
    clip.start();
    clip.drainSync();
    equal([clip.isRunning(), clip.getFramePosition()], [false, L], 'after drainSync');
    clip.loop(1);
    for (const deadline = t.now() + 5000; clip.isRunning() && t.now() < deadline;);
    equal([clip.isRunning(), clip.getFramePosition()], [false, 2 * L], 'after the loop');
  },
};
