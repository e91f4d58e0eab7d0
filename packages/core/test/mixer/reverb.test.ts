import { AudioFormat, BooleanControl, Clip, EnumControl, FloatControl, Line, OfflineMixer } from '@sampled/core';
import { describe, expect, it } from 'vitest';
import { RemoteMixer, stereo16 } from './virtual-device.js';

const floats = (rate, channels) =>
  new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, rate, 32, channels, 4 * channels, rate, false);
const energyOf = (samples) => samples.reduce((sum, sample) => sum + sample * sample, 0);
const toDb = (energy) => 10 * Math.log10(energy);
const rooms = new OfflineMixer(stereo16).getControl(EnumControl.Type.REVERB).getValues();

/** Both sides of what comes out when `sound` is played in a room, after `prepare` has set the controls. */
function response(room, { rate = 48_000, sound = [1], seconds = room.getDecayTime() / 1e6 + 0.1, prepare } = {}) {
  const mixer = new OfflineMixer(floats(rate, 2));
  mixer.getControl(EnumControl.Type.REVERB).setValue(room);
  const clip = mixer.getLine(new Line.Info(Clip));
  clip.open(floats(rate, 1), new Uint8Array(Float32Array.from(sound).buffer), 0, 4 * sound.length);
  clip.getControl(BooleanControl.Type.APPLY_REVERB).setValue(true);
  prepare?.(clip, mixer);
  clip.start();
  const samples = new Float32Array(mixer.getAudioInputStream().readNBytesSync(8 * Math.round(seconds * rate)).buffer);
  return [0, 1].map((side) => samples.filter((_, i) => i % 2 === side));
}

/** T30 of ISO 3382: twice the time in which the energy that is still to come falls from -5 to -35 dB. */
function decaySeconds(tail, rate) {
  const total = energyOf(tail);
  const frameAt = (db) => {
    let left = total;
    return tail.findIndex((sample) => (left -= sample * sample) <= total * 10 ** (db / 10));
  };
  return (2 * (frameAt(-35) - frameAt(-5))) / rate;
}

/** Keeps what lies below about 2 kHz, where acoustics states a room's figures. */
function middleBand(samples, rate) {
  const weight = 1 - Math.exp((-2 * Math.PI * 2000) / rate);
  let [first, second] = [0, 0];
  return samples.map((sample) => (second += ((first += (sample - first) * weight) - second) * weight));
}

describe.each(rooms.map((room) => [room.getName(), room]))('the room %s', (_, room) => {
  const rate = 48_000;
  const toFrames = (micros) => Math.round((micros * rate) / 1e6);
  const earlyFrame = toFrames(room.getEarlyReflectionDelay());
  const lateFrame = toFrames(room.getEarlyReflectionDelay() + room.getLateReflectionDelay());
  const [left, right] = response(room);

  it.each([8000, 48_000])('decays in its stated time at %i Hz', (sampleRate) => {
    const [side] = sampleRate === rate ? [left] : response(room, { rate: sampleRate });
    const tail = side.slice((lateFrame * sampleRate) / rate);
    const ratios = [middleBand(tail, sampleRate), tail].map(
      (each) => (decaySeconds(each, sampleRate) * 1e6) / room.getDecayTime(),
    );
    expect(Math.abs(ratios[0] - 1)).toBeLessThan(0.06);
    expect(Math.abs(ratios[1] - 1)).toBeLessThan(0.12);
  });

  it('has its echoes at the stated times and levels', () => {
    expect([left[0], left.slice(1).findIndex((sample) => sample !== 0) + 1]).toEqual([1, earlyFrame]);
    const direct = energyOf(middleBand(Float32Array.of(1, ...Array(200).fill(0)), rate));
    for (const side of [left, right]) {
      expect(toDb(energyOf(side.slice(1, lateFrame)))).toBeCloseTo(room.getEarlyReflectionIntensity(), 1);
      expect(side[lateFrame]).not.toBe(0);
      const lateDb = toDb(energyOf(middleBand(side.slice(lateFrame), rate)) / direct);
      expect(Math.abs(lateDb - room.getLateReflectionIntensity())).toBeLessThan(1.5);
    }
  });

  it('has a tail like noise: dense, with no pitch that stands out, and different on each side', () => {
    // With the decay taken out, the tail can be held against what Gaussian noise gives.
    const from = lateFrame + toFrames(room.getDecayTime() / 5);
    const level = (side) =>
      side.slice(from, from + 8192).map((sample, i) => sample * 10 ** ((3 * i) / toFrames(room.getDecayTime())));
    const [a, b] = [level(left), level(right)];
    const deviation = Math.sqrt(energyOf(a) / a.length);
    // 31.7% of Gaussian noise lies more than one deviation from 0. Separate echoes give far less.
    expect(a.filter((sample) => Math.abs(sample) > deviation).length / a.length).toBeGreaterThan(0.28);
    expect(Math.abs(a.reduce((sum, sample, i) => sum + sample * b[i], 0)) / energyOf(a)).toBeLessThan(0.2);

    const powers = Array.from({ length: 400 }, (_, bin) => {
      const step = (2 * Math.PI * (bin + 30)) / a.length;
      let [real, imaginary] = [0, 0];
      for (let i = 0; i < a.length; i++)
        [real, imaginary] = [real + a[i] * Math.cos(step * i), imaginary + a[i] * Math.sin(step * i)];
      return real * real + imaginary * imaginary;
    });
    // The strongest of 400 bins of noise is about 8 dB above their mean, and under 11 dB in 999 cases of 1,000.
    expect(toDb(Math.max(...powers) / (powers.reduce((sum, power) => sum + power) / powers.length))).toBeLessThan(12);
  });
});

describe('the reverb', () => {
  const [small] = rooms;
  const wetDb = (prepare) => toDb(energyOf(response(small, { prepare })[0].slice(1)));

  it('is off until a line asks for it, and then leaves the direct sound as it is', () => {
    const off = (clip) => clip.getControl(BooleanControl.Type.APPLY_REVERB).setValue(false);
    expect(wetDb(off)).toBe(-Infinity);
    const mixer = new OfflineMixer(stereo16);
    const clip = mixer.getLine(new Line.Info(Clip));
    clip.open(stereo16, new Uint8Array(4), 0, 4);
    expect(clip.getControl(BooleanControl.Type.APPLY_REVERB).getValue()).toBe(false);
    expect([...response(small, { sound: [0.5, -0.25] })[0].slice(0, 3)]).toEqual([0.5, -0.25, 0]);
  });

  it("follows REVERB_SEND, REVERB_RETURN and the line's gain, in decibels", () => {
    const { MASTER_GAIN, REVERB_RETURN, REVERB_SEND } = FloatControl.Type;
    const plain = wetDb();
    expect(wetDb((clip) => clip.getControl(REVERB_SEND).setValue(-6)) - plain).toBeCloseTo(-6, 2);
    expect(wetDb((_, mixer) => mixer.getControl(REVERB_RETURN).setValue(-9)) - plain).toBeCloseTo(-9, 2);
    expect(wetDb((clip) => clip.getControl(MASTER_GAIN).setValue(-3)) - plain).toBeCloseTo(-3, 2);
  });

  it('ends in true silence', () => {
    expect(
      response(small, { seconds: 1.5 })[0]
        .slice(-24_000)
        .every((sample) => sample === 0),
    ).toBe(true);
  });

  it('keeps the link and the process until its tail has been heard, through a change of room', () => {
    const mixer = new RemoteMixer({ latencyFrames: 480 });
    const room = mixer.getControl(EnumControl.Type.REVERB);
    const clip = mixer.getLine(new Line.Info(Clip));
    clip.open(stereo16, new Uint8Array(400).fill(0x40), 0, 400);
    clip.getControl(BooleanControl.Type.APPLY_REVERB).setValue(true);
    clip.start();
    for (let i = 0; i < 5; i++) mixer.period(480);
    clip.close();
    room.setValue(small);
    let lastSound = 0;
    let periods = 0;
    for (; !mixer.calls.includes('close') && periods < 500; periods++)
      if (mixer.period(480).some(Boolean)) lastSound = periods;
    expect(lastSound).toBeGreaterThan(60);
    expect(periods - lastSound).toSatisfy((silent) => silent > 1 && silent < 50);
    expect(mixer.calls).toEqual(['connect', 'playing true', 'busy true', 'busy false', 'playing false', 'close']);
  });
});
