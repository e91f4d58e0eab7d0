import { Clip, FloatControl, getTimeline, Line, Port, SourceDataLine, TargetDataLine } from '@sampled/core';
import { describe, expect, it } from 'vitest';
import { streamOf } from '#support/audio.js';
import { bench, mono } from './timeline-bench.js';
import { RemoteMixer, stereo16 } from './virtual-device.js';

const { MASTER_GAIN, VOLUME } = FloatControl.Type;
const steadyShorts = (frameCount) => new Uint8Array(new Int16Array(2 * frameCount).fill(7).buffer);

function remoteLine(frameCount, options) {
  const mixer = new RemoteMixer(options);
  const line = mixer.getLine(new Line.Info(SourceDataLine));
  line.open(stereo16);
  line.writeSync(steadyShorts(frameCount), 0, 4 * frameCount);
  return { mixer, line, timeline: getTimeline(mixer) };
}

describe("an OfflineMixer's timeline, while no line is open", () => {
  it('counts the frames that are read', () => {
    const { timeline, render, steady } = bench();
    render(7);
    expect(timeline.getFramePosition()).toBe(7);
    steady(1).close();
    render(5);
    expect(timeline.getFramePosition()).toBe(12);
  });

  it("goes on with a Port's ramp", () => {
    const { mixer, timeline, render, steady } = bench();
    const port = mixer.getLine(Port.Info.SPEAKER);
    port.open();
    const volume = port.getControl(VOLUME);
    volume.setValue(1);
    timeline.shift(volume, 0.25, 0, 100);
    steady(1).close();
    render(100);
    steady(1).start();
    expect([volume.getValue(), ...render(1)]).toEqual([0.25, 0.25]);
  });
});

describe("a ramp of the microphone's volume", () => {
  function rampDown() {
    const { mixer, timeline, render } = bench();
    const port = mixer.getLine(Port.Info.MICROPHONE);
    port.open();
    mixer.setInput(streamOf(new Int8Array(new Float32Array(999).fill(1).buffer), mono));
    const line = mixer.getLine(new Line.Info(TargetDataLine));
    const record = (frameCount) => {
      line.open(mono);
      line.start();
      render(frameCount);
      const samples = new Float32Array(frameCount);
      line.readSync(new Uint8Array(samples.buffer), 0, 4 * frameCount);
      return samples;
    };
    const volume = port.getControl(VOLUME);
    return { render, record, volume, ramp: timeline.shift(volume, 0, 0, 100) };
  }

  it('stays where it is cancelled', () => {
    const { record, volume, ramp } = rampDown();
    record(50);
    ramp.cancel();
    expect([record(100)[99], volume.getValue()]).toEqual([0.5, 0.5]);
  });

  it('goes on while nothing records', () => {
    const { render, record } = rampDown();
    render(75);
    expect(record(1)[0]).toBeCloseTo(0.25, 6);
  });
});

describe('ramps that meet', () => {
  it("show the first one's end while the second runs", () => {
    const { timeline, render, steady } = bench();
    const gain = steady(1).getControl(MASTER_GAIN);
    timeline.shift(gain, -20, 10, 100);
    timeline.shift(gain, -60, 100, 200);
    expect([100, 100].map((frameCount) => (render(frameCount), gain.getValue()))).toEqual([-20, -60]);
  });
});

describe("a control's own shift", () => {
  it.each([7, 400])('goes on through the voices of a Clip that is stopped, in reads of %i frames', (readFrames) => {
    const { timeline, render, steady } = bench();
    const clip = steady(50);
    clip.getControl(MASTER_GAIN).shift(0, -40, 100_000);
    for (const atFrame of [0, 100, 200]) timeline.play(clip, { atFrame });
    const heard = [];
    while (heard.length < 250) heard.push(...render(readFrames));
    expect([0, 100, 200].map((frame) => Number(heard[frame].toFixed(5)))).toEqual([1, 0.1, 0.01]);
  });
});

describe("a call that follows a timeline's action before that is heard", () => {
  it('stops a SourceDataLine that the timeline has started', () => {
    const { mixer, line, timeline } = remoteLine(2000);
    timeline.start(line, 0);
    line.stop();
    for (let i = 0; i < 3; i++) mixer.period(100);
    expect([mixer.period(1)[0], line.isRunning(), line.getFramePosition()]).toEqual([0, false, 0]);
  });

  it('starts a SourceDataLine that the timeline has stopped', () => {
    const { mixer, line, timeline } = remoteLine(2000);
    line.start();
    timeline.stop(line, 0);
    line.start();
    for (let i = 0; i < 3; i++) mixer.period(100);
    expect([mixer.period(1)[0], line.isRunning()]).toEqual([7, true]);
  });

  it('gives the position that is heard, not the one that is rendered', () => {
    const { mixer, line, timeline } = remoteLine(2000, { latencyFrames: 500 });
    timeline.start(line, 100);
    mixer.period(0);
    const positions = Array.from({ length: 8 }, () => (mixer.period(100), mixer.deliver(), line.getFramePosition()));
    expect(positions).toEqual([0, 0, 0, 0, 0, 0, 100, 200]);
  });
});

describe('a fork that is ahead', () => {
  it('is replaced by a write behind a drain, since it has played that line to its end', () => {
    const { mixer, line } = remoteLine(100);
    line.start();
    void line.drain();
    mixer.period(0);
    line.writeSync(steadyShorts(100), 0, 400);
    expect(mixer.engine.getEffect(mixer.commands, 1000)).toBe('replaces');
    line.close();
  });

  it('knows where a line that the timeline starts will run dry', () => {
    const { mixer, line, timeline } = remoteLine(100);
    timeline.start(line, 50);
    mixer.period(0);
    expect([40, 1000].map((limit) => mixer.engine.fork().getFramesBeforeUnderrun(limit))).toEqual([40, 150]);
  });

  it('holds on to nothing of the actions that it has finished', () => {
    const mixer = new RemoteMixer();
    const clip = mixer.getLine(new Line.Info(Clip));
    clip.open(stereo16, steadyShorts(1), 0, 4);
    getTimeline(mixer).stop(clip, 5);
    mixer.period(0);
    const fork = mixer.engine.fork();
    fork.render(new Float32Array(20), 10);
    expect(fork.isSounding()).toBe(false);
  });
});
