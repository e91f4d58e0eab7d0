import { BooleanControl, EnumControl, FloatControl, getTimeline } from '@sampled/core';
import { between, equal, sameFrames, throws } from './assertions.js';
import { counting, stereo, type Cases } from './context.js';

/** Further ahead than any host renders. */
const LEAD_MILLIS = 600;
const silence = (frameCount: number) => Array<number>(frameCount).fill(0);

export const timelineCases: Cases = {
  async "keeps the mixer's clock, for the mixer and for each of its lines"(t) {
    const clip = t.clip(stereo(counting(100)));
    const timeline = getTimeline(clip);
    equal([timeline === getTimeline(t.mixer), timeline.getFrameRate()], [true, t.rate], 'identity and rate');
    const first = timeline.getFramePosition();
    await t.until(() => timeline.getFramePosition() > first + t.frames(50));
    const before = timeline.getFramePosition();
    t.mixer.close();
    t.clip(stereo(counting(100)));
    between(timeline.getFramePosition(), before, before + t.frames(5000), 'the position after the mixer was closed');
  },

  async 'starts and stops lines on exact frames, with the usual events [record]'(t) {
    const frames = counting(t.frames(400));
    const clip = t.clip(stereo(frames, silence(frames.length)));
    const source = t.source(100);
    const timeline = getTimeline(t.mixer);
    const { left, right } = await t.heard(async () => {
      const at = timeline.getFramePosition() + t.frames(LEAD_MILLIS);
      timeline.start(clip, at);
      timeline.stop(clip, at + 7001);
      timeline.start(source, at + 333);
      equal(clip.isRunning(), false, 'running before its frame');
      const bytes = stereo(silence(frames.length), frames);
      equal(await source.write(bytes, 0, bytes.length), bytes.length, 'a write that waits for the start');
      await source.drain();
    });
    sameFrames(left.slice(0, 7002), [...frames.slice(0, 7001), 0], 'the Clip');
    sameFrames(right, [...silence(333), ...frames], 'the SourceDataLine');
    equal(await t.events(clip, 3), ['Open@0', 'Start@0', 'Stop@7001'], "the Clip's events");
    equal(await t.events(source, 3), ['Open@0', 'Start@0', `Stop@${frames.length}`], "the line's events");
    equal([clip.isRunning(), clip.getFramePosition(), source.isRunning()], [false, 7001, true], 'afterwards');
  },

  async 'overlaps voices of one Clip, which end by themselves [record]'(t) {
    const clip = t.clip(stereo(counting(1000)));
    const timeline = getTimeline(clip);
    const { left, right } = await t.heard(async () => {
      const atFrame = timeline.getFramePosition() + t.frames(LEAD_MILLIS);
      timeline.play(clip, { atFrame });
      timeline.play(clip, { atFrame: atFrame + 400, pan: -1 });
      timeline.play(clip, { atFrame: atFrame + 500 }).cancel();
      await t.until(() => timeline.getFramePosition() > atFrame + 2000);
    });
    const voice = (frame: number) => (frame >= 0 && frame < 1000 ? frame + 1 : 0);
    sameFrames(
      left,
      Array.from({ length: 1400 }, (_, frame) => voice(frame) + voice(frame - 400)),
      'left',
    );
    sameFrames(
      right,
      Array.from({ length: 1400 }, (_, frame) => 0 - voice(frame)),
      'right',
    );
    equal([clip.getFramePosition(), await t.allEvents(clip, 1)], [0, ['Open@0']], 'the Clip itself');
  },

  async 'ramps a control between two frames [record]'(t) {
    const clip = t.clip(stereo(Array(3000).fill(10_000)));
    const pan = clip.getControl(FloatControl.Type.PAN);
    const timeline = getTimeline(clip);
    const { left } = await t.heard(async () => {
      const at = timeline.getFramePosition() + t.frames(LEAD_MILLIS);
      timeline.start(clip, at);
      timeline.shift(pan, 0.5, at + 1000, at + 2000);
      await clip.drain();
    });
    const expected = Array.from({ length: 3000 }, (_, frame) => 10_000 - 5 * Math.min(1000, Math.max(0, frame - 1000)));
    sameFrames(left, expected, 'left');
    equal(pan.getValue(), 0.5, 'the value afterwards');
  },

  async 'takes a frame in the past as at once, and refuses what it cannot do'(t) {
    const clip = t.clip(stereo(counting(100)));
    const timeline = getTimeline(clip);
    timeline.start(clip, -5);
    equal(await t.events(clip, 3), ['Open@0', 'Start@0', 'Stop@100'], 'events');
    await throws(() => timeline.start(clip, NaN), 'IllegalArgumentException', 'NaN');
    await throws(() => timeline.play(clip, { speed: 5 }), 'IllegalArgumentException', 'speed');
    await throws(() => timeline.play(t.source() as never), 'IllegalArgumentException', 'Clip');
    await throws(() => timeline.shift(clip.getControl(FloatControl.Type.PAN), 2, 0, 1), 'IllegalArgumentException');
    clip.close();
    await throws(() => timeline.start(clip, 0), 'IllegalStateException', 'not open');
  },

  async "plays the reverb's tail out after its line has closed [record]"(t) {
    const room = t.mixer.getControl(EnumControl.Type.REVERB);
    const usual = room.getValue();
    room.setValue(room.getValues()[0]);
    const clip = t.clip(stereo(counting(200, 20_000), counting(200, 20_000)));
    clip.getControl(BooleanControl.Type.APPLY_REVERB).setValue(true);
    const { left } = await t.heard(async () => {
      clip.start();
      await clip.drain();
      clip.close();
      await t.sleep(900);
    });
    room.setValue(usual);
    between(left.length, t.frames(350), t.frames(700), 'the frames until the last that is not 0');
    between(Math.max(...left.slice(-t.frames(10)).map(Math.abs)), 0, 2, 'the level at the end');
  },
};
