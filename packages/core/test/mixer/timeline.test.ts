import {
  AudioFormat,
  BooleanControl,
  FloatControl,
  getTimeline,
  IllegalArgumentException,
  Line,
  Port,
  SourceDataLine,
} from '@sampled/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bench, clipOf, mono } from './timeline-bench.js';
import { RemoteMixer, stereo16, turn } from './virtual-device.js';

const { MASTER_GAIN, SAMPLE_RATE, VOLUME } = FloatControl.Type;

describe('a timeline', () => {
  it("counts an OfflineMixer's frames from its first, also before a line opens", () => {
    const { timeline, render } = bench();
    render(7);
    expect([timeline.getFrameRate(), timeline.getFramePosition()]).toEqual([1000, 7]);
    render(5);
    expect(timeline.getFramePosition()).toBe(12);
  });

  it('puts each voice on its frame, however the output is read', () => {
    const frames = fc.array(fc.nat(900), { maxLength: 30 });
    fc.assert(
      fc.property(frames, fc.integer({ min: 1, max: 700 }), (starts, readFrames) => {
        const { mixer, timeline, render } = bench();
        const clip = clipOf(mixer, [1, 2, 4]);
        const expected = Array(1000).fill(0);
        for (const atFrame of starts) {
          timeline.play(clip, { atFrame });
          [1, 2, 4].forEach((sample, frame) => (expected[atFrame + frame] += sample));
        }
        const heard = [];
        while (heard.length < 1000) heard.push(...render(readFrames));
        expect(heard.slice(0, 1000)).toEqual(expected);
      }),
    );
  });

  it('gives a voice its own gain and speed, under the gain and mute of its Clip', () => {
    const { timeline, render, steady } = bench();
    const clip = steady(400);
    clip.getControl(MASTER_GAIN).setValue(-20);
    timeline.play(clip, { gainDb: -20, speed: 2 });
    const heard = render(300);
    expect(heard[100]).toBeCloseTo(0.01, 5);
    expect(heard.findLastIndex((sample) => sample !== 0)).toBe(199);
    timeline.play(clip);
    render(5);
    clip.getControl(BooleanControl.Type.MUTE).setValue(true);
    expect(render(20).map((sample) => sample > 0)).toEqual([...Array(10).fill(true), ...Array(10).fill(false)]);
  });

  it('fades a cancelled voice, and drops the voices and actions of a line that closes', () => {
    const { timeline, render, steady } = bench();
    const clip = steady(400);
    const voice = timeline.play(clip);
    render(5);
    voice.cancel();
    expect(render(12).map((sample) => Math.round(10 * sample))).toEqual([10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0, 0]);
    timeline.play(clip);
    timeline.start(clip, 20);
    clip.close();
    steady(400);
    expect(render(50)).toEqual(Array(50).fill(0));
  });

  it("ramps by the mixer's clock while the line is silent too, and evenly in decibels", () => {
    const { timeline, render, steady } = bench();
    const clip = steady(400);
    const gain = clip.getControl(MASTER_GAIN);
    timeline.shift(gain, -40, 0, 100);
    timeline.start(clip, 50);
    const heard = render(99);
    expect([heard[49], gain.getValue()]).toEqual([0, 0]);
    expect(heard[50]).toBeCloseTo(0.1, 6);
    expect(render(2)[1]).toBe(Math.fround(0.01));
    expect(gain.getValue()).toBe(-40);
  });

  it('leaves a cancelled ramp where it is, and lets setValue overrule one', () => {
    const { timeline, render, steady } = bench();
    const clip = steady(400);
    const gain = clip.getControl(MASTER_GAIN);
    clip.start();
    const ramp = timeline.shift(gain, -40, 0, 100);
    render(50);
    ramp.cancel();
    expect(render(60)[59]).toBeCloseTo(0.1, 6);
    expect(gain.getValue()).toBeCloseTo(-20, 4);
    timeline.shift(gain, -80, 110, 200);
    render(10);
    gain.setValue(0);
    expect([render(100)[99], gain.getValue()]).toEqual([1, 0]);
  });

  it("ramps a Port's volume and a line's speed", () => {
    const { mixer, timeline, render, steady } = bench();
    const port = mixer.getLine(Port.Info.SPEAKER);
    port.open();
    const clip = steady(4000);
    clip.start();
    getTimeline(port).shift(port.getControl(VOLUME), 0.5, 3, 3);
    expect(render(5)).toEqual([1, 1, 1, 0.5, 0.5]);
    timeline.shift(clip.getControl(SAMPLE_RATE), 3000, 5, 1005);
    render(1000);
    expect(Math.abs(clip.getFramePosition() - 2005)).toBeLessThan(3);
    expect([port.getControl(VOLUME).getValue(), clip.getControl(SAMPLE_RATE).getValue()]).toEqual([0.5, 3000]);
  });

  it('acts on all the lines of a synchronized group', () => {
    const { mixer, timeline, render, steady } = bench();
    const clips = [steady(9), steady(9)];
    mixer.synchronize(clips, true);
    timeline.start(clips[0], 1);
    timeline.stop(clips[1], 3);
    expect(render(4)).toEqual([0, 2, 2, 0]);
  });

  it('releases a write that waits when the line is stopped, or its start is cancelled', async () => {
    const { mixer, timeline, render } = bench();
    const line = mixer.getLine(new Line.Info(SourceDataLine));
    line.open(mono, 40);
    const start = timeline.start(line, 5);
    const first = line.write(new Uint8Array(400), 0, 400);
    start.cancel();
    expect(await first).toBe(40);
    timeline.start(line, 5);
    timeline.stop(line, 25);
    const second = line.write(new Uint8Array(400), 0, 400);
    render(100);
    expect([await second, line.isRunning(), line.getFramePosition()]).toEqual([80, false, 20]);
  });

  it('ends the wait of a mixer that waits for its first line', async () => {
    const { timeline, output, steady } = bench({ waitForWriters: true });
    const reading = output.readNBytes(16);
    await turn();
    timeline.play(steady(1), { atFrame: 2 });
    expect([...new Float32Array((await reading).buffer)]).toEqual([0, 0, 1, 0]);
  });

  it('states its limits: the oldest of 512 voices gives way, and 16,384 actions may be unfinished', () => {
    const { timeline, render, steady } = bench();
    const clip = steady(100);
    for (let i = 0; i < 600; i++) timeline.play(clip);
    expect(render(200)[50]).toBe(512);
    const actions = Array.from({ length: 16_384 }, () => timeline.play(clip, { atFrame: 1e6 }));
    expect(() => timeline.stop(clip, 0)).toThrow(/up to 16384 unfinished actions/);
    actions[0].cancel();
    expect(() => timeline.stop(clip, 0)).not.toThrow();
  });

  it("refuses another mixer's lines and controls", () => {
    const { timeline } = bench();
    const clip = bench().steady(1);
    expect(() => timeline.start(clip, 0)).toThrow(IllegalArgumentException);
    expect(() => timeline.shift(clip.getControl(MASTER_GAIN), 0, 0, 0)).toThrow(IllegalArgumentException);
    expect(() => getTimeline({})).toThrow(/Only an EngineMixer/);
  });

  it('keeps the process alive from a voice being scheduled until its end is heard', () => {
    const mixer = new RemoteMixer({ latencyFrames: 100 });
    getTimeline(mixer).play(clipOf(mixer, [1, 1], stereo16), { atFrame: 1000 });
    const lastBusy = () => mixer.calls.findLast((call) => call.startsWith('busy'));
    for (let i = 0; i < 11; i++) mixer.period(100);
    expect(lastBusy()).toBe('busy true');
    for (let i = 0; i < 2; i++) mixer.period(100);
    expect(lastBusy()).toBe('busy false');
  });
});

describe("an engine's fork", () => {
  it('renders what the engine goes on to render, and takes commands without touching it', () => {
    const noise = Array.from({ length: 6000 }, (_, i) => (Math.imul(i, 2_654_435_761) >> 20) | 1);
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 2500 }),
        fc.constantFrom(48_000, 44_100),
        fc.boolean(),
        (frameCount, rate, isWet) => {
          const format = new AudioFormat(rate, 16, 2, true, false);
          const mixer = new RemoteMixer();
          const clip = clipOf(mixer, noise, format);
          const line = mixer.getLine(new Line.Info(SourceDataLine));
          line.open(format);
          for (let i = 0; i < 3; i++) line.writeSync(new Uint8Array(Int16Array.from(noise).buffer), 0, 4000);
          clip.getControl(BooleanControl.Type.APPLY_REVERB).setValue(isWet);
          clip.loop(1);
          const timeline = getTimeline(mixer);
          timeline.start(line, 300);
          timeline.shift(clip.getControl(MASTER_GAIN), -20, 200, 2000);
          timeline.shift(clip.getControl(SAMPLE_RATE), 60_000, 1000, 3000);
          for (const atFrame of [100, 1500, 2600]) timeline.play(clip, { atFrame, speed: 1.5, pan: 0.3, gainDb: -3 });
          mixer.period(0);
          mixer.period(frameCount);

          const rendered = (engine) => {
            const samples = new Float64Array(2 * 3000);
            engine.render(samples, 3000);
            engine.publish();
            return Buffer.from(samples.buffer);
          };
          mixer.deliver();
          const position = clip.getFramePosition();
          const [plain, stopped] = [mixer.engine.fork(), mixer.engine.fork()];
          clip.stop();
          stopped.receive(mixer.commands.pop());
          const [forecast, other] = [rendered(plain), rendered(stopped)];
          expect([mixer.reports, clip.getFramePosition()]).toEqual([[], position]);
          expect([forecast.equals(rendered(mixer.engine)), forecast.equals(other)]).toEqual([true, false]);
        },
      ),
      { numRuns: 25 },
    );
  });
});

describe("an engine's answers to its host", () => {
  it('says what a command does to sound that was rendered ahead', () => {
    const mixer = new RemoteMixer();
    const [playing, silent] = [1, 2].map(() => clipOf(mixer, Array(9000).fill(1), stereo16));
    const line = mixer.getLine(new Line.Info(SourceDataLine));
    line.open(stereo16);
    line.start();
    playing.start();
    const timeline = getTimeline(mixer);
    timeline.getFramePosition();
    mixer.period(0);
    const effectOf = (call) => (call(), mixer.engine.getEffect(mixer.commands.splice(0), 1000));
    expect([
      effectOf(() => silent.getControl(MASTER_GAIN).setValue(-6)),
      effectOf(() => timeline.stop(playing, 1001)),
      effectOf(() => (silent.setFramePosition(0), silent.start())),
      effectOf(() => timeline.play(playing)),
      effectOf(() => timeline.stop(playing, 999)),
      effectOf(() => playing.getControl(MASTER_GAIN).setValue(-6)),
      effectOf(() => playing.setFramePosition(0)),
      effectOf(() => line.writeSync(new Uint8Array(4), 0, 4)),
      effectOf(() => (playing.stop(), silent.start())),
    ]).toEqual(['none', 'none', 'adds', 'adds', 'alters', 'alters', 'replaces', 'replaces', 'replaces']);
  });

  it('goes on in another format, with actions at their times', () => {
    const mixer = new RemoteMixer();
    const clip = clipOf(
      mixer,
      Array.from({ length: 2000 }, (_, i) => 1 + (i >> 1)),
      new AudioFormat(24_000, 16, 2, true, false),
    );
    const timeline = getTimeline(mixer);
    timeline.start(clip, 100);
    timeline.stop(clip, 106);
    mixer.period(0);
    mixer.period(96);
    mixer.engine.setFormat(24_000, 1);
    const samples = new Float32Array(7);
    mixer.engine.render(samples, 7);
    mixer.deliver();
    expect([timeline.getFrameRate(), ...samples.map((sample) => sample * 32_768)]).toEqual([
      24_000, 0, 0, 1, 2, 3, 0, 0,
    ]);
  });
});
