// Programs with a line `c`. On the JDK it plays in real time and here offline, so they ask nothing that depends on how
// much has been played.
import type { Random } from './random.js';

function anyFormat(random: Random) {
  const [bits, channels] = [random.pick(8, 16, 16), random.int(1, 2)];
  const rate = random.pick(8000, 22_050, 48_000);
  const source = `new AudioFormat(${rate}f, ${bits}, ${channels}, ${bits > 8 || random.bool()}, ${bits > 8 && random.bool()})`;
  return { source, rate, frameSize: (bits / 8) * channels };
}

/** The arguments of a `read`, `write` or `open`: mostly whole frames inside the array. */
function range(random: Random, frameSize: number, frameCount: number) {
  const length = frameSize * frameCount;
  const [offset, count] = random.mostly(
    [0, length],
    [frameSize, length],
    [-1, length],
    [0, -frameSize],
    [0, length - 1],
  );
  return `zeros(${length}), ${offset}, ${count}`;
}

function controlCalls(random: Random) {
  const gain = 'c.getControl(FloatControl.Type.MASTER_GAIN)';
  const mute = 'c.getControl(BooleanControl.Type.MUTE)';
  return random.pick(
    [`${gain}.setValue(${random.pick(-80, -20, 0, 6, -81, 7)}f)`, `${gain}.getValue()`],
    [`${gain}.${random.pick('getMinimum', 'getMaximum', 'getUnits')}()`],
    [`${mute}.setValue(${random.bool()})`, `${mute}.getValue()`],
    [`c.isControlSupported(${random.pick('FloatControl.Type.MASTER_GAIN', 'FloatControl.Type.VOLUME')})`],
    ['c.getControl(FloatControl.Type.AUX_SEND)'],
  );
}

function clips(random: Random) {
  const { source, rate, frameSize } = anyFormat(random);
  const frameCount = random.int(rate, 2 * rate);
  const frame = () => random.mostly(random.int(0, frameCount - 1), -1, frameCount, frameCount + 5);
  const open = () => [`c.open(${source}, ${range(random, frameSize, frameCount)})`, 'c.isOpen()'];
  // After a refusal this one opens the Clip, and otherwise it is refused.
  const reopen = `c.open(${source}, zeros(${frameSize * frameCount}), 0, ${frameSize * frameCount})`;
  const steps = random.times(6, 12, () =>
    random.pick(
      ['c.getFrameLength()', 'c.getMicrosecondLength()'],
      [
        `c.setFramePosition(${frame()})`,
        'c.getFramePosition()',
        'c.getLongFramePosition()',
        'c.getMicrosecondPosition()',
      ],
      [`c.setLoopPoints(${frame()}, ${random.pick(frame(), -1)})`],
      [random.pick('c.stop()', 'c.flush()'), 'c.isRunning()', 'c.isActive()'],
      controlCalls(random),
      random.mostly(['c.getFormat()'], open()),
    ),
  );
  return ['c = line(Clip)', 'log = events(c)', 'c.isOpen()', ...open(), reopen, ...steps.flat(), ...ending(random)];
}

/** A short Clip that plays to its end, once or in a loop. */
function playedClips(random: Random) {
  const { source, frameSize } = anyFormat(random);
  const length = frameSize * random.int(400, 800);
  return [
    ...['c = line(Clip)', 'log = events(c)', `c.open(${source}, zeros(${length}), 0, ${length})`],
    `c.setFramePosition(${random.int(0, 100)})`,
    `c.setLoopPoints(${random.int(0, 100)}, ${random.pick(-1, random.int(200, 399))})`,
    random.pick('c.start()', `c.loop(${random.int(0, 2)})`),
    ...['eventsUpTo(log, "Stop")', 'c.isRunning()', 'c.isActive()', 'c.isOpen()', ...ending(random)],
  ];
}

function ending(random: Random) {
  return [
    'c.close()',
    'eventsUpTo(log, "Close")',
    'c.isOpen()',
    random.pick('c.close()', 'c.stop()', 'c.start()', 'c.drain()'),
    'c.isRunning()',
  ];
}

function dataLine(random: Random, type: string, transfers: (frameSize: number) => string[][]) {
  const { source, rate, frameSize } = anyFormat(random);
  const open = () => [`c.open(${source}, ${frameSize * Math.floor(rate / 2)})`, 'c.isOpen()'];
  const steps = random.times(6, 12, () =>
    random.pick(
      ...transfers(frameSize),
      ['c.getFormat()', 'c.getBufferSize()'],
      [random.pick('c.stop()', 'c.flush()'), 'c.isRunning()', 'c.isActive()'],
      random.mostly(['c.isOpen()'], open()),
    ),
  );
  const whileClosed = () => random.pick(...transfers(frameSize));
  return [`c = line(${type})`, 'log = events(c)', ...open(), ...steps.flat(), ...ending(random), ...whileClosed()];
}

function sourceLines(random: Random) {
  return dataLine(random, 'SourceDataLine', (frameSize) => [
    [`c.write(${range(random, frameSize, random.int(0, 100))})`],
    controlCalls(random),
  ]);
}

function targetLines(random: Random) {
  return dataLine(random, 'TargetDataLine', (frameSize) => [
    [`c.read(${range(random, frameSize, random.int(0, 100))})`],
    ['c.available()', 'c.getFramePosition()'],
  ]);
}

/** Each kind of program, and how many of them make one run. */
export const LINE_KINDS = {
  clips: [clips, 40],
  playedClips: [playedClips, 8],
  sourceLines: [sourceLines, 40],
  targetLines: [targetLines, 40],
} as const;
