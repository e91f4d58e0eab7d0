import { AudioInputStream, BufferedInputStream, BufferedOutputStream, PushbackInputStream } from 'sampled';
import { toHex } from '../helpers.js';
import { historyOf } from '../interpreter.js';
import { audio, type Difference, encoded, madeBy, pcm, streamOf, throws } from './difference.js';
import {
  countOf,
  frameSizeOf,
  hasBadRange,
  isConverted,
  isFromFile,
  isG711,
  isThrown,
  rangeOf,
  wasCalled,
} from './stream-facts.js';

const WRAPPERS = /^(Audio|Buffered|Pushback|Sequence)InputStream$/;
const stereo = (hex: string, frameCount: number) => audio(hex, pcm(16, 2), frameCount);
const decoded = (hex: string) =>
  `AudioSystem.getAudioInputStream(${pcm(16)}, ${audio(hex, encoded('ULAW', 8), hex.length / 2)})`;
const AU_FILE = 'hex("2e736e6400000018000000020000000200001f40000000010102")';

export const streams: Difference[] = [
  {
    name: 'Wrapping a null stream',
    example: [`new AudioInputStream(null, ${pcm(16)}, 0)`],
    jdk: 'object',
    ours: throws('NullPointerException'),
    allows: ({ method, args, jdk, ours }) =>
      WRAPPERS.test(method) && args.includes(null) && isThrown(ours, 'NullPointer') && jdk !== undefined,
  },
  {
    name: 'Passing a null array',
    example: [`${stereo('', 0)}.read(null, 0, 4)`],
    jdk: -1,
    ours: throws('NullPointerException'),
    allows({ method, args, jdk, ours }) {
      if (args[0] !== null) return false;
      if (method === 'unread') return isThrown(jdk, 'NullPointer') && isThrown(ours, 'IO');
      return (
        /^(read|write)$/.test(method) &&
        isThrown(ours, 'NullPointer') &&
        (jdk === 0 || jdk === -1 || isThrown(jdk, 'IO'))
      );
    },
  },
  {
    name: 'An offset and length outside the array',
    example: [`read(new AudioInputStream(trickle(zeros(8), 4), ${pcm(16, 2)}, 2), 4, 0, 8)`],
    jdk: '00000000',
    ours: throws('IndexOutOfBoundsException'),
    endsComparison: true,
    allows(step) {
      if (!hasBadRange(step)) return false;
      if (isThrown(step.ours, 'IndexOutOfBounds')) {
        return step.jdk?.throws ? isThrown(step.jdk, 'IO') : streamOf(step) instanceof AudioInputStream;
      }
      // Here all that is left fits the array. That is enough for the JDK too, except where it decodes G.711.
      const [size, offset] = rangeOf(step);
      return isG711(streamOf(step)) && isThrown(step.jdk, 'IndexOutOfBounds') && countOf(step.ours) <= size - offset;
    },
  },
  {
    name: '`ArrayIndexOutOfBoundsException`',
    example: ['new BufferedOutputStream(new ByteArrayOutputStream()).write(zeros(1), 0, 2)'],
    jdk: throws('ArrayIndexOutOfBoundsException'),
    ours: throws('IndexOutOfBoundsException'),
    allows(step) {
      const stream = streamOf(step);
      const copies =
        stream instanceof BufferedOutputStream ||
        stream instanceof PushbackInputStream ||
        stream instanceof AudioInputStream;
      return (
        copies &&
        hasBadRange(step) &&
        isThrown(step.jdk, 'ArrayIndexOutOfBounds') &&
        isThrown(step.ours, 'IndexOutOfBounds')
      );
    },
    endsComparison: true,
  },
  {
    name: 'A stream made with an offset past its array, or a length below -1',
    example: ['new ByteArrayInputStream(zeros(2), 5, 1).available()'],
    jdk: -3,
    ours: 0,
    endsComparison: true,
    allows(step) {
      const isNegative = ({ method, args }) =>
        method === 'ByteArrayInputStream' ? args[1] > args[0].length : method === 'AudioInputStream' && args[2] < -1;
      // What is left may be all in a second source, or pushed back.
      const isEmpty =
        countOf(step.ours) >= 0 &&
        countOf(step.ours) <= (/Sequence|Pushback/.test(historyOf(step.receiver)[0].method) ? 80 : 0);
      const isOdd = step.jdk < 0 || step.jdk === 2 ** 31 - 1 || isThrown(step.jdk, 'IllegalArgument');
      return (
        /^(available|skip|readAllBytes|transferTo)$/.test(step.method) &&
        isOdd &&
        isEmpty &&
        historyOf(step.receiver).some(isNegative)
      );
    },
  },
  {
    name: 'Short reads and skips of a `BufferedInputStream`',
    example: ['s = new BufferedInputStream(new ByteArrayInputStream(zeros(9)), 4)', 's.read()', 's.skip(5)'],
    jdk: 3,
    ours: 5,
    endsComparison: true,
    allows(step) {
      const { method, jdk, ours, args } = step;
      if (!(streamOf(step) instanceof BufferedInputStream) || !(countOf(jdk) > 0 && countOf(ours) > 0)) return false;
      if (method === 'skip') return ours > jdk && ours <= args[0];
      if (countOf(ours) > rangeOf(step)[2]) return false;
      const isSameData = typeof jdk === 'number' || jdk.startsWith(ours) || ours.startsWith(jdk);
      return method === 'read' && args.length > 0 && Boolean(madeBy(streamOf(step), 'trickle')) && isSameData;
    },
  },
  {
    name: 'When a `BufferedOutputStream` empties its buffer',
    example: ['t = new ByteArrayOutputStream()', 'new BufferedOutputStream(t, 1).write(7)', 't.size()'],
    jdk: 0,
    ours: 1,
    endsComparison: true,
    allows({ method, jdk, ours }, earlier) {
      const buffered = earlier.find((step) => step.method === 'BufferedOutputStream');
      if (!buffered || !/^(size|toByteArray)$/.test(method)) return false;
      const wasRefused = earlier.some((step) => step.method === 'write' && hasBadRange(step));
      const gain = countOf(ours) - countOf(jdk);
      return (
        (buffered.args[1] === 1 && Math.abs(gain) === 1) ||
        (wasRefused && Math.abs(gain) <= buffered.args[1] && gain !== 0)
      );
    },
  },
  {
    name: 'Closing a `BufferedOutputStream` a second time',
    example: [
      't = new ByteArrayOutputStream()',
      'o = new BufferedOutputStream(t)',
      'o.close()',
      'o.write(7)',
      'o.close()',
      't.size()',
    ],
    jdk: 0,
    ours: 1,
    endsComparison: true,
    allows: ({ method, jdk, ours }, earlier) =>
      (method === 'size' || (method === 'toByteArray' && ours.startsWith(jdk))) &&
      countOf(ours) > countOf(jdk) &&
      countOf(ours) <=
        earlier.reduce((sum, step) => sum + (step.method === 'write' ? (rangeOf(step)?.[0] ?? 1) : 0), 0) &&
      earlier.filter((step) => step.method === 'close' && step.receiver instanceof BufferedOutputStream).length > 1,
  },
  {
    name: 'A source that delivers only part of a frame',
    example: [`read(new AudioInputStream(trickle(ramp(4, 1), 3), ${pcm(16, 2)}, 1), 4, 0, 4)`],
    jdk: 0,
    ours: '01020304',
    endsComparison: true,
    allows(step) {
      const stream = streamOf(step);
      const isShort = madeBy(stream, 'trickle')?.args[1] < frameSizeOf(stream);
      return step.method === 'read' && isShort && step.jdk === 0 && countOf(step.ours) === frameSizeOf(stream);
    },
  },
  {
    name: '`readNBytes` of a count that ends inside a frame',
    example: [`${stereo('0102030405060708', 2)}.readNBytes(7)`],
    jdk: { hangs: true },
    ours: '01020304',
  },
  {
    name: '`skip` past the end',
    example: [`${stereo('010203040506', -1)}.skip(8)`],
    jdk: throws('IOException'),
    ours: 4,
    endsComparison: true,
    allows: ({ method, receiver, args, jdk, ours }) =>
      method === 'skip' &&
      frameSizeOf(receiver) > 1 &&
      isThrown(jdk, 'IO') &&
      ours < args[0] &&
      ours % frameSizeOf(receiver) === 0,
  },
  {
    name: '`skip` after a short read',
    example: [
      `s = new AudioInputStream(trickle(ramp(12, 1), 6), ${pcm(16, 2)}, 3)`,
      's.read(zeros(8))',
      's.skip(4)',
      's.readAllBytes()',
    ],
    jdk: '05060b0c',
    ours: '090a0b0c',
    endsComparison: true,
    allows(step, earlier) {
      const { method, args, jdk, ours } = step;
      const frameSize = frameSizeOf(streamOf(step));
      const [bytes, most] = madeBy(streamOf(step), 'trickle')?.args ?? [];
      if (!(most % frameSize > 0)) return false;
      if (method === 'skip') return isThrown(jdk, 'IO') && ours === args[0] - (args[0] % frameSize);
      if (!earlier.some((each) => (each.method === 'skip' && each.value > 0) || hasBadRange(each))) return false;
      if (typeof jdk === 'number') return method === 'read' && ours > 0 && jdk - ours === frameSize;
      // Here they must be whole frames of the source.
      const startsAt = (at: number) => at % frameSize === 0 && toHex(bytes).startsWith(ours, 2 * at);
      return typeof jdk === 'string' && typeof ours === 'string' && ours !== '' && [...bytes.keys()].some(startsAt);
    },
  },
  {
    name: '`available` near the end',
    example: [`${stereo('010203040506', 1)}.available()`],
    jdk: 6,
    ours: 4,
    allows: ({ method, receiver, jdk, ours }) =>
      method === 'available' && receiver instanceof AudioInputStream && ours === jdk - (jdk % frameSizeOf(receiver)),
  },
  {
    name: '`available` of decoded G.711',
    example: [`${decoded('0102')}.available()`],
    jdk: 2,
    ours: 4,
    allows: ({ method, receiver, jdk, ours }) => method === 'available' && isG711(receiver) && ours === 2 * jdk,
  },
  {
    name: '`read()` of one byte of decoded G.711',
    example: [`${decoded('0102')}.read()`],
    jdk: -1,
    ours: throws('IOException'),
    endsComparison: true,
    allows: ({ method, receiver, args, ours }) =>
      method === 'read' && args.length === 0 && isG711(receiver) && isThrown(ours, 'IO'),
  },
  {
    name: 'Asking for less than a frame at the end',
    example: [`read(${decoded('')}, 4, 0, 0)`],
    jdk: -1,
    ours: 0,
    allows(step) {
      const stream = streamOf(step);
      const isEmptyPipe = isFromFile(stream) && stream.getFrameLength() === -1;
      return (
        (isConverted(stream) || isEmptyPipe) &&
        rangeOf(step)?.[2] < frameSizeOf(stream) &&
        step.jdk === -1 &&
        step.ours === 0
      );
    },
  },
  {
    name: 'Reading a closed stream whose source is in memory',
    example: [`s = ${decoded('ff')}`, 's.close()', 's.readAllBytes()'],
    jdk: '0000',
    ours: throws('IOException'),
    endsComparison: true,
    allows(step, earlier) {
      const stream = streamOf(step);
      return (
        (isConverted(stream) || isFromFile(stream)) && wasCalled(earlier, 'close', stream) && isThrown(step.ours, 'IO')
      );
    },
  },
  {
    name: '`readNBytes(0)` on a closed stream',
    example: ['s = new BufferedInputStream(new ByteArrayInputStream(zeros(1)))', 's.close()', 's.readNBytes(0)'],
    jdk: throws('IOException'),
    ours: '',
    allows: ({ method, receiver, args, jdk, ours }, earlier) =>
      method === 'readNBytes' &&
      args[0] === 0 &&
      wasCalled(earlier, 'close', receiver) &&
      isThrown(jdk, 'IO') &&
      ours === '',
  },
  {
    name: "`reset` without a mark on a file's stream",
    example: [
      `s = AudioSystem.getAudioInputStream(new ByteArrayInputStream(${AU_FILE}))`,
      's.reset()',
      's.readAllBytes()',
    ],
    jdk: '2e73',
    ours: '0102',
    endsComparison: true,
    allows(step, earlier) {
      const stream = streamOf(step);
      const first = [...earlier, step].find(({ method }) => method === 'mark' || method === 'reset');
      if (!isFromFile(stream) || first?.method !== 'reset') return false;
      if (first === step) return Boolean(madeBy(stream, 'trickle')) && isThrown(step.ours, 'IO');
      // The same number of bytes, from another place.
      return typeof step.jdk === 'string'
        ? step.jdk.length === step.ours.length
        : step.method === 'read' && !step.args.length && step.ours >= 0 && step.ours < 256;
    },
  },
];
