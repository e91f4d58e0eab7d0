import { AudioFormat, BooleanControl, Clip, FloatControl, Port } from '@sampled/core';
import { between, equal, throws } from './assertions.js';
import { stereo, type Cases } from './context.js';

const { MASTER_GAIN, PAN, BALANCE, SAMPLE_RATE, VOLUME } = FloatControl.Type;
const steady = (frameCount: number, value: number) =>
  stereo(Array(frameCount).fill(value), Array(frameCount).fill(value));
const spread = (values: number[]) => [Math.min(...new Set(values)), Math.max(...new Set(values))];

export const controlCases: Cases = {
  async 'are the JDK’s four and then SAMPLE_RATE, and outlive close'(t) {
    const clip = t.clip(steady(10, 1));
    const controls = [
      'Master Gain control with current value: 0.0 dB (range: -80.0 - 6.0206)',
      'Mute control with current value: False',
      'Balance control with current value: 0.0  (range: -1.0 - 1.0)',
      'Pan control with current value: 0.0  (range: -1.0 - 1.0)',
    ];
    for (const line of [clip, t.source()]) {
      equal(line.getControls().slice(0, 4).map(String), controls, 'controls');
      equal(line.getControls()[4] === line.getControl(SAMPLE_RATE), true, 'the fifth is SAMPLE_RATE');
    }
    const gain = clip.getControl(MASTER_GAIN);
    await throws(
      () => gain.setValue(7),
      'IllegalArgumentException',
      'Requested value 7.0 exceeds allowable maximum value 6.0206.',
    );
    await throws(() => clip.getControl(VOLUME), 'IllegalArgumentException', 'Unsupported control type: Volume');
    gain.setValue(20 * Math.log10(0));
    clip.getControl(PAN).setValue(0.5);
    equal(clip.getControl(BALANCE).getValue(), 0.5, 'balance');
    clip.close();
    clip.open(new AudioFormat(8000, 8, 1, true, false), new Uint8Array(8), 0, 8);
    equal([clip.getControl(MASTER_GAIN) === gain, gain.getValue()], [true, -80], 'gain after reopening');
    equal([clip.isControlSupported(PAN), clip.isControlSupported(BALANCE)], [true, false], 'pan and balance, in mono');
  },

  async 'gain and pan set before the start hold from the first frame [record]'(t) {
    const clip = t.clip(steady(4800, 16_000));
    clip.getControl(MASTER_GAIN).setValue(-20);
    clip.getControl(PAN).setValue(0.75);
    const { left, right } = await t.heard(() => (clip.start(), clip.drain()));
    equal([left.length, spread(left), spread(right)], [4800, [400, 400], [1600, 1600]], 'length, left and right');
  },

  async 'mute while playing fades out without a click, and the level follows [record]'(t) {
    const clip = t.clip(steady(4800, 16_384));
    const { left } = await t.heard(async () => {
      clip.loop(Clip.LOOP_CONTINUOUSLY);
      await t.until(() => clip.getLevel() === 0.5);
      clip.getControl(BooleanControl.Type.MUTE).setValue(true);
      await t.until(() => clip.getLevel() === 0);
      clip.stop();
      await t.events(clip, 3);
    });
    const steps = [...left, 0].slice(1).map((value, frame) => left[frame] - value);
    between(spread(steps)[1], 1, 16_384 / t.frames(5), 'largest step');
  },

  async 'SAMPLE_RATE changes the speed [record]'(t) {
    const clip = t.clip(steady(9600, 8000));
    clip.getControl(SAMPLE_RATE).setValue(2 * t.rate);
    const { left } = await t.heard(() => (clip.start(), clip.drain()));
    equal([left.length, left[2400], clip.getFramePosition()], [4800, 8000, 9600], 'length, middle and position');
  },

  async 'the speaker Port sets the overall volume [record]'(t) {
    const port = t.line(Port.Info.SPEAKER);
    port.open();
    const clip = t.clip(steady(4800, 8000));
    port.getControl(VOLUME).setValue(0.25);
    try {
      const { left } = await t.heard(() => (clip.start(), clip.drain()));
      equal(spread(left), [2000, 2000], 'left');
    } finally {
      port.getControl(VOLUME).setValue(1);
    }
  },

  async 'a sum that is too loud never wraps round [record]'(t) {
    const clips = [1, 2, 3].map(() => t.clip(stereo(Array(4800).fill(30_000))));
    t.mixer.synchronize(clips, true);
    const { left, right } = await t.heard(() => (clips[0].start(), clips[0].drain()));
    equal(spread(left), [32_767, 32_767], 'left');
    between(spread(right)[1], -32_768, -32_767, 'right');
  },
};
