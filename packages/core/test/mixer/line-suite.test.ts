import { describe, test } from 'vitest';
import { lineCasesFor } from '#support/line-suite/index.js';
import 'sampled/wav';
import { RemoteMixer, SteppedOfflineMixer, withVirtualClock } from './virtual-device.js';

describe.each([
  ['an OfflineMixer', () => new SteppedOfflineMixer()],
  ['a remote engine with shared clocks', () => new RemoteMixer({ latencyFrames: 1500 })],
  ['a remote engine with messages only', () => new RemoteMixer({ latencyFrames: 1500, sharedMemory: false })],
])('the line suite on %s', (_, createMixer) => {
  for (const { name, run } of lineCasesFor({ record: true, feed: true, canBlock: false })) {
    test(name, () => withVirtualClock(createMixer(), run));
  }
});
