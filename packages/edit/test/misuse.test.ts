import { AudioSystem, IllegalArgumentException, NullPointerException } from '@sampled/core';
import {
  bytesToInts,
  concat,
  fade,
  fromSamples,
  gain,
  intsToBytes,
  mergeChannels,
  mix,
  normalizeSync,
  slice,
  splice,
} from '@sampled/edit';
import { describe, expect, it } from 'vitest';
import { intsOf, of, pcm } from './support.js';

const ramp = () => of([[0, 1, 2, 3, 4, 5]]);

describe('one stream used twice', () => {
  it.each([
    (s) => concat([s, s]),
    (s) => concat([slice(s, 0, 2), slice(s, 3, 5)]),
    (s) => mix([s, { stream: gain(s, -6), offsetFrames: 2 }]),
    (s) => splice(s, 1, s),
    (s) => mergeChannels([s, AudioSystem.getAudioInputStream(pcm(1, 24), s)]),
  ])('is refused at the call (%#)', (edit) => {
    expect(() => edit(ramp())).toThrow(/can be read only once/);
  });

  it('is refused when the second of two slices finds that it has moved', () => {
    const stream = ramp();
    const [first, second] = [slice(stream, 0, 2), slice(stream, 2, 4)];
    expect(intsOf(first)).toEqual([[0, 1]]);
    expect(() => intsOf(second)).toThrow(/read elsewhere/);
  });

  it('works where each slice is made after the one before was read', () => {
    const stream = ramp();
    expect([intsOf(slice(stream, 0, 2)), intsOf(slice(stream, 1, 3))]).toEqual([[[0, 1]], [[3, 4]]]);
  });

  it('is refused by normalize', () => {
    const stream = ramp();
    expect(() => normalizeSync(() => gain(stream, 0))).toThrow(/afresh/);
  });
});

describe('arguments', () => {
  it('takes null for no options', () => {
    const results = [
      mix([ramp()], null),
      concat([ramp()], null),
      fade(ramp(), null),
      splice(ramp(), 0, of([[]]), null),
    ];
    for (const result of results) expect(intsOf(result)).toEqual([[0, 1, 2, 3, 4, 5]]);
  });

  it.each([
    [() => mix([ramp()], { format: 'wav' }), IllegalArgumentException],
    [() => fromSamples(new Float32Array(1), pcm()), IllegalArgumentException],
    [() => intsToBytes([null], pcm()), IllegalArgumentException],
    [() => bytesToInts([0, 0], pcm()), IllegalArgumentException],
    [() => bytesToInts(new Int8Array(2), ramp()), IllegalArgumentException],
    [() => bytesToInts(null, pcm()), NullPointerException],
  ])('names what is wrong (%#)', (call, failure) => {
    expect(call).toThrow(failure);
  });
});
