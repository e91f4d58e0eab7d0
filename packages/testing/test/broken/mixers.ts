import { Clip, SourceDataLine, TargetDataLine } from '@sampled/core';
import { ToyMixers } from '../toy-providers.js';
import { altered } from './alterations.js';

export function mixersWhoseLines(kind, methods) {
  const provider = new ToyMixers();
  altered(provider.mixer, {
    getLine(info) {
      const line = this.sound.getLine(info);
      return line instanceof kind ? altered(line, methods) : line;
    },
  });
  return provider;
}

export const mixers = [
  [
    'queries-agree',
    'denies its own mixer',
    /isMixerSupported is false/,
    () =>
      altered(new ToyMixers(), {
        isMixerSupported: () => false,
        getMixer() {
          return this.mixer;
        },
      }),
  ],
  [
    'foreign-input',
    "takes another provider's info",
    /getMixer took another/,
    () =>
      altered(new ToyMixers(), {
        getMixer() {
          return this.mixer;
        },
      }),
  ],
  [
    'open-close',
    'sends each event twice',
    /The events are Open, Open, Close, Close/,
    () =>
      mixersWhoseLines(Clip, {
        addLineListener(listener) {
          this.sound.addLineListener(listener);
          this.sound.addLineListener((event) => listener.update(event));
        },
      }),
  ],
  [
    'controls',
    'denies a control that it lists',
    /isControlSupported is false/,
    () => mixersWhoseLines(Clip, { isControlSupported: () => false }),
  ],
  [
    'whole-frames',
    'rounds a write down',
    /A call for 1 byte returned 0/,
    () =>
      mixersWhoseLines(SourceDataLine, {
        write(bytes, offset, length) {
          return this.sound.write(bytes, offset, length - (length % this.getFormat().getFrameSize()));
        },
      }),
  ],
  [
    'clip-plays',
    "has a drain that doesn't wait",
    /After drain, its position is \d+/,
    () => mixersWhoseLines(Clip, { drain: async () => {} }),
  ],
  [
    'source-line-plays',
    'counts frames for bytes',
    /A write of 2 bytes returned 1/,
    () =>
      mixersWhoseLines(SourceDataLine, {
        async write(...range) {
          return (await this.sound.write(...range)) / this.getFormat().getFrameSize();
        },
      }),
  ],
  [
    'target-line-records',
    'reads only what is there',
    /A read of 2 bytes returned 0/,
    () =>
      mixersWhoseLines(TargetDataLine, {
        read(bytes, offset, length) {
          return this.sound.read(bytes, offset, Math.min(length, this.available()));
        },
      }),
  ],
  [
    'twins-agree',
    'has a writeSync that takes nothing',
    /the Sync method returned 0/,
    () => mixersWhoseLines(SourceDataLine, { writeSync: () => 0 }),
  ],
  [
    'closing',
    'rejects a read at close',
    /It threw Error: closed/,
    () =>
      mixersWhoseLines(TargetDataLine, {
        async read(...range) {
          const count = await this.sound.read(...range);
          if (!this.isOpen()) throw new Error('closed');
          return count;
        },
      }),
  ],
];
