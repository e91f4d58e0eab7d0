import { TargetDataLine } from 'sampled';
import { type Difference, throws } from './difference.js';
import { wavFile } from './files.js';

const format = (channels = 2) => `new AudioFormat(48000f, 16, ${channels}, true, false)`;
const clip = (channels = 2) => ['c = line(Clip)', `c.open(${format(channels)}, filled(960000, 64), 0, 960000)`];
const source = ['c = line(SourceDataLine)', 'log = events(c)', `c.open(${format()})`, 'c.start()'];
const gain = [...clip(), 'g = c.getControl(FloatControl.Type.MASTER_GAIN)'];

/** The line is always `c`, so that it can be closed afterwards. */
export const lines: Difference[] = [
  {
    name: "A Clip's `isRunning` just after `start`",
    example: [...clip(), 'alwaysRunsAtOnce(c)'],
    jdk: false,
    ours: true,
  },
  {
    name: 'A started line runs out of data',
    example: [
      ...source,
      'c.write(zeros(9600), 0, 9600)',
      'pass(1500)',
      '[log.toString(), c.isActive(), c.isRunning()]',
    ],
    jdk: ['Open Start ', true, true],
    ours: ['Open Start Stop ', false, true],
  },
  {
    name: '`write` after `stop` and `flush`',
    example: [...source, 'c.write(zeros(400), 0, 400)', 'c.stop()', 'c.flush()', 'c.write(zeros(400), 0, 400)'],
    jdk: 0,
    ours: 400,
    allows: ({ method, args, jdk, ours }, earlier) =>
      method === 'write' && jdk === 0 && ours === args[2] && earlier.some((step) => step.method === 'flush'),
  },
  {
    name: '`read` or `write` on a closed line',
    example: ['c = line(SourceDataLine)', `c.open(${format(1)})`, 'c.close()', 'c.write(zeros(2), 0, 2)'],
    jdk: throws('IllegalArgumentException'),
    ours: 0,
    allows: ({ method, receiver, args, jdk, ours }) =>
      /^(read|write)$/.test(method) &&
      !receiver.isOpen() &&
      args[2] % 4 !== 0 &&
      jdk.throws === 'IllegalArgumentException' &&
      ours === 0,
  },
  {
    name: '`available` before recording starts',
    example: ['c = line(TargetDataLine)', `c.open(${format()}, 96000)`, 'c.available()'],
    jdk: 96_000,
    ours: 0,
    allows: ({ method, receiver, jdk, ours }) =>
      method === 'available' && receiver instanceof TargetDataLine && jdk === receiver.getBufferSize() && ours === 0,
  },
  {
    name: 'An interrupt during a call that waits',
    example: [...source, 'keepsInterruptWhileWriting(c)'],
    jdk: false,
    ours: true,
  },
  {
    name: '`flush` during a `read`',
    example: ['c = line(TargetDataLine)', `c.open(${format()})`, 'c.start()', 'keepsCountWhenFlushed(c)'],
    jdk: false,
    ours: true,
  },
  {
    name: 'The position of a line',
    example: [...source, 'c.write(zeros(400), 0, 400)', 'exceeds(c.getLongFramePosition(), 100)'],
    jdk: true,
    ours: false,
  },
  {
    name: '`setMicrosecondPosition`',
    example: [...clip(), 'c.setMicrosecondPosition(20)', 'c.getFramePosition()'],
    jdk: 0,
    ours: 1,
  },
  {
    name: 'A length or position of a whole number of microseconds',
    example: ['c = line(Clip)', `c.open(${format()}, zeros(194496), 0, 194496)`, 'c.getMicrosecondLength()'],
    jdk: 1_012_999,
    ours: 1_013_000,
    allows({ method, receiver, jdk, ours }) {
      const frames = { getMicrosecondLength: 'getFrameLength', getMicrosecondPosition: 'getFramePosition' }[method];
      return ours === jdk + 1 && ours === (receiver[frames]() * 1e6) / receiver.getFormat().getFrameRate();
    },
  },
  {
    name: '`getLevel`',
    example: [...clip(), 'c.start()', 'pass(200)', 'c.getLevel()'],
    jdk: -1,
    ours: 0x4040 / 0x8000,
  },
  {
    name: 'The controls of a mono line',
    example: [...clip(1), 'c.getControls()'],
    jdk: ['Master Gain', 'Mute'],
    ours: ['Master Gain', 'Mute', 'Pan', 'Sample Rate', 'Apply Reverb', 'Reverb Send'],
  },
  {
    name: '`FloatControl.shift`',
    example: [...gain, 'g.shift(0f, -20f, 60000000)', 'heardGain(c)'],
    jdk: -20,
    ours: 0,
  },
  {
    name: 'A gain of NaN',
    example: [...gain, 'g.setValue(NaNf)'],
    jdk: null,
    ours: throws('IllegalArgumentException'),
  },
  {
    name: '`Clip.open` with a negative size',
    example: ['c = line(Clip)', `c.open(${format()}, zeros(4), 0, -4)`],
    jdk: throws('NegativeArraySizeException'),
    ours: throws('IllegalArgumentException'),
    allows: ({ method, jdk, ours }) =>
      method === 'open' && jdk.throws === 'NegativeArraySizeException' && ours.throws === 'IllegalArgumentException',
  },
  {
    name: '`Clip.open` of a WAV that was written to a pipe',
    example: ['c = line(Clip)', `c.open(AudioSystem.getAudioInputStream(file(${wavFile('ffffffff', '01020304')})))`],
    jdk: throws('IllegalArgumentException'),
    ours: null,
  },
  {
    name: 'The end of the process',
    example: ['c = line(Clip)', `loopKeepsProcessAlive(${format()})`],
    jdk: false,
    ours: true,
  },
];
