import { AudioInputStream, PipedInputStream, PipedOutputStream, sleep } from '@sampled/core';
import { concat, fade, gain, mergeChannels, mix, pan, slice, splice } from '@sampled/edit';
import { expect, it } from 'vitest';
import { of, pcm } from './support.js';

const short = () => of([[1, 2, 3]]);

it.each([
  ['gain', (live) => gain(live, -6), 1000],
  ['pan', (live) => pan(live, 1), 1000],
  ['fade', (live) => fade(live, { outFrames: 100 }), 900],
  ['slice', (live) => slice(live, 10), 990],
  ['concat', (live) => concat([short(), live]), 1003],
  ['splice', (live) => splice(live, 5, short(), { removeFrames: 1 }), 1002],
  ['mergeChannels', (live) => mergeChannels([short(), live]), 1000],
  ['mix, less the 5 ms that the limiter looks ahead', (live) => mix([short(), { stream: live, offsetFrames: 7 }]), 967],
])('says what a live input has available, and gives that without waiting: %s', (_, edit, expectedFrames) => {
  const pipe = new PipedInputStream(2000);
  new PipedOutputStream(pipe).writeSync(new Int8Array(2000));
  const result = edit(new AudioInputStream(pipe, pcm(), -1));
  let byteCount = 0;
  while (result.available() > 0) byteCount += result.readSync(new Int8Array(result.available()));
  expect(byteCount / result.getFormat().getFrameSize()).toBe(expectedFrames);
});

it('ends a long skip when it is closed', async () => {
  const result = mix([{ stream: short(), offsetFrames: 1e13 }]);
  const skipping = result.skip(1e13);
  await sleep(1);
  result.close();
  await expect(skipping).rejects.toThrow('Stream closed');
});
