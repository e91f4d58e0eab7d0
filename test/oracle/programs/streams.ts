import type { Random } from './random.js';
import { formatOf, ramp } from './values.js';

/** An array's size, an offset and a length. */
function range(r: Random) {
  const [offset, length] = [r.pick(0, r.int(0, 4)), r.int(0, 14)];
  return [offset + length + r.mostly(r.int(0, 2), -1), r.mostly(offset, -1, 30), r.mostly(length, -1, -8, 0, 40)].map(
    (value, index) => (index === 0 ? Math.max(0, value) : value),
  );
}

/**
 * Calls on the input stream `s`. `readNBytes` gets whole frames only, since the JDK hangs on others: that is pinned
 * once, as it takes seconds to see.
 */
export function inputCalls(r: Random, frameSize = 1, extra: () => string[] = () => []) {
  const frames = () => r.int(0, 5) * frameSize;
  const read = () => `read(s, ${range(r).join(', ')})`;
  const usual = () =>
    r.pick(
      read(),
      read(),
      `read(s, 200, ${r.int(0, 3)}, ${Math.min(190, frames())})`,
      `s.read(zeros(${r.int(0, 12)}))`,
      's.read()',
      `s.skip(${r.mostly(r.pick(frames(), r.int(0, 12)), -1, -9, 1000)})`,
      's.available()',
      `s.mark(${r.pick(1000, 1000, r.int(-1, 8))})`,
      's.reset()',
      `s.readNBytes(${r.mostly(frames(), -1)})`,
      ...extra(),
    );
  const rare = () =>
    r.pick(
      's.close()',
      's.markSupported()',
      's.readAllBytes()',
      's.transferTo(new ByteArrayOutputStream())',
      `s.readNBytes(zeros(${6 * frameSize}), ${r.pick(0, 0, 1, -1, 200)}, ${frames()})`,
      r.pick(
        's.read(null)',
        's.read(null, 0, 4)',
        's.read(null, 0, 0)',
        's.transferTo(null)',
        's.readNBytes(null, 0, 0)',
      ),
    );
  return [...r.times(4, 14, () => (r.chance(85) ? usual() : rare())), 's.readAllBytes()'];
}

function source(r: Random, byteCount = r.int(0, 60)) {
  const bytes = ramp(r, byteCount);
  const part = `new ByteArrayInputStream(${bytes}, ${r.mostly(r.int(0, Math.min(8, byteCount)), 8)}, ${r.int(0, 70)})`;
  return r.pick(`new ByteArrayInputStream(${bytes})`, part, `trickle(${bytes}, ${r.int(1, 9)})`);
}

export function inputStreams(r: Random) {
  const inner = () => (r.chance(98) ? source(r) : 'null');
  const size = r.pick('', `, ${r.mostly(r.int(1, 16), 0, -1)}`);
  const made = r.pick(
    source(r),
    `new FileInputStream(file(${ramp(r, r.int(0, 60))}))`,
    `new BufferedInputStream(${inner()}${size})`,
    `new PushbackInputStream(${inner()}${size})`,
    `new SequenceInputStream(${inner()}, ${inner()})`,
  );
  const [length, ...part] = range(r);
  const unread = () => [
    `s.unread(${int8(r)})`,
    `s.unread(${r.mostly(ramp(r, r.int(0, 4)), 'null')})`,
    `s.unread(${ramp(r, length)}, ${part.join(', ')})`,
  ];
  return [`s = ${made}`, ...inputCalls(r, 1, made.includes('Pushback') ? unread : undefined), 's.close()'];
}

const int8 = (r: Random) => r.mostly(r.int(0, 255), -1, 256, 1000);

export function audioStreams(r: Random) {
  const frameSize = r.mostly(r.pick(1, 2, 3, 4, 6), -1, 0);
  const format = formatOf({ encoding: 'PCM_SIGNED', rate: 8000, bits: 8, channels: 1, bigEndian: false, frameSize });
  const [frames, unit] = [r.int(0, 16), Math.max(1, frameSize)];
  const bytes = source(r, frames * unit + r.pick(0, 0, r.int(0, unit - 1)));
  const length = r.mostly(r.pick(frames, -1, r.int(0, 20)), -2, 0);
  const made = `new AudioInputStream(${r.chance(98) ? bytes : 'null'}, ${r.chance(98) ? format : 'null'}, ${length})`;
  const wrapped = r.mostly(made, `new AudioInputStream(${made}, ${format}, ${r.int(-1, 20)})`);
  return [`s = ${wrapped}`, ...inputCalls(r, unit), 's.getFrameLength()', 's.getFormat()'];
}

function writeCall(r: Random) {
  const [size, offset, length] = range(r);
  const part = `o.write(${ramp(r, size)}, ${offset}, ${length})`;
  const usual = r.pick(`o.write(${int8(r)})`, `o.write(${ramp(r, r.int(0, 12))})`, part, part, 'o.flush()');
  return r.mostly(usual, 'o.write(null)', 'o.write(null, 0, 0)', 'o.close()');
}

export function outputStreams(r: Random) {
  const size = r.pick('', `${r.mostly(r.int(1, 16), 0, -1)}`);
  if (r.chance(20)) {
    const open = `o = new FileOutputStream(f${r.pick('', ', true', ', false')})`;
    const start = `f = ${r.pick('newFile()', `file(${ramp(r, 3)})`)}`;
    return [start, open, ...r.times(1, 6, () => writeCall(r)), 'o.close()', 'contents(f)'];
  }
  const look = () => r.mostly('t.size()', 't.reset()', 't.writeTo(null)', 't.writeTo(new ByteArrayOutputStream())');
  return [
    `t = new ByteArrayOutputStream(${size})`,
    `o = ${r.pick('t', `new BufferedOutputStream(t, ${r.mostly(r.int(1, 16), 0, -1)})`, 'new BufferedOutputStream(t)')}`,
    ...r.times(2, 8, () => [writeCall(r), look()]).flat(),
    'o.close()',
    't.toByteArray()',
  ];
}

/** One thread is at both ends, so each read follows a write, and the pipe is never full. */
export function pipes(r: Random) {
  const connect = r.mostly(r.pick('s.connect(o)', 'o.connect(s)'), 's.available()', 's.connect(null)');
  const start = r.pick(
    ['o = new PipedOutputStream()', `s = new PipedInputStream(o, ${r.mostly(400, 0, -1)})`],
    ['s = new PipedInputStream()', 'o = new PipedOutputStream(s)'],
    ['s = new PipedInputStream(400)', 'o = new PipedOutputStream()', connect],
  );
  const turn = () =>
    r.pick(
      [writeCall(r)],
      [`o.write(${int8(r)})`, r.pick('s.read()', 's.skip(1)', `read(s, ${range(r).join(', ')})`)],
      [r.mostly('s.available()', 's.close()', 's.connect(o)', 's.reset()', 's.markSupported()')],
    );
  return [...start, ...r.times(2, 10, turn).flat(), 'o.close()', 's.readAllBytes()', 's.read()'];
}

export function systemCalls(r: Random) {
  const key = () => r.mostly(r.pick('"oracle.a"', '"oracle.b"'), '""', 'null');
  const array = () => r.mostly(r.pick('a', 'b'), 'null');
  const place = () => r.mostly(r.int(0, 5), -1, 9);
  const call = () =>
    r.pick(
      `System.setProperty(${key()}, ${r.mostly(r.pick('"x"', '" y "', '""'), 'null')})`,
      `System.getProperty(${key()}${r.pick('', ', "else"', ', null')})`,
      `System.clearProperty(${key()})`,
      `System.arraycopy(${array()}, ${place()}, ${array()}, ${place()}, ${place()})`,
    );
  const tidy = ['System.clearProperty("oracle.a")', 'System.clearProperty("oracle.b")'];
  return ['a = ramp(8, 1)', 'b = zeros(8)', ...r.times(3, 8, call), '[a, b]', ...tidy];
}
