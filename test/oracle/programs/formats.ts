import type { Random } from './random.js';
import { encodingNamed, ENCODINGS, float, formatOf, getters, int, near, shape, text } from './values.js';

function encoding(r: Random) {
  const made = `new AudioFormat.Encoding(${r.pick(text(r), `"${r.pick(...ENCODINGS)}"`)})`;
  return r.pick(encodingNamed(r.pick(...ENCODINGS)), made);
}

function fileType(r: Random) {
  const name = r.pick(text(r), '"WAVE"', '"AIFF-C"');
  const constant = `AudioFileFormat.Type.${r.pick('WAVE', 'AU', 'AIFF', 'AIFC', 'SND')}`;
  return r.pick(constant, `new AudioFileFormat.Type(${name}, ${r.pick(text(r), '"wav"')})`);
}

function properties(r: Random) {
  const pairs = r.times(
    0,
    3,
    () => `"${r.pick('bitrate', 'vbr', 'title', '')}", ${r.pick(text(r), `${int(r)}`, 'true')}`,
  );
  return r.mostly(`map([${pairs.join(', ')}])`, 'null');
}

const propertyCalls = (r: Random) => [
  'x.properties()',
  `x.getProperty(${r.pick('"bitrate"', '"title"', '""', '"size"', 'null')})`,
];

function anyFormat(r: Random) {
  const rate = float(r);
  const bits = r.pick(8, 16, int(r));
  const full = [r.mostly(encoding(r), 'null'), rate, bits, int(r), int(r), r.pick(rate, '-1f', float(r)), r.bool()];
  const args = r.pick([rate, bits, int(r), r.bool(), r.bool()], full, [...full, properties(r)]);
  return `new AudioFormat(${args.join(', ')})`;
}

export const formats = (r: Random) => [
  `x = ${anyFormat(r)}`,
  'x.toString()',
  ...propertyCalls(r),
  'x.matches(x)',
  `x.matches(${r.mostly(anyFormat(r), 'null')})`,
  `x.equals(${r.pick('x', 'null', anyFormat(r))})`,
];

export function matching(r: Random) {
  const base = shape(r);
  return [
    `x = ${formatOf(near(r, base))}`,
    'x.toString()',
    ...r.times(3, 3, () => [`y = ${formatOf(near(r, base))}`, 'x.matches(y)', 'y.matches(x)']).flat(),
  ];
}

export function names(r: Random) {
  const make = r.pick(encoding, fileType);
  return [
    `x = ${make(r)}`,
    ...getters('x', make === fileType ? 'toString hashCode getExtension' : 'toString hashCode'),
    ...r.times(3, 3, () => `x.equals(${r.mostly(make(r), 'null', 'x', text(r), encoding(r), fileType(r))})`),
    `same(x, ${make(r)})`,
  ];
}

export function fileFormats(r: Random) {
  const [type, format] = [r.mostly(fileType(r), 'null'), r.mostly(formatOf(near(r, shape(r))), 'null')];
  const made = r.pick(
    `AudioFileFormat(${type}, ${format}, ${int(r)})`,
    `AudioFileFormat(${type}, ${format}, ${int(r)}, ${properties(r)})`,
    `AudioFileFormatSized(${type}, ${int(r)}, ${format}, ${int(r)})`,
  );
  const calls = getters('x', 'toString getType getByteLength getFormat getFrameLength');
  return [`x = new ${made}`, ...calls, ...propertyCalls(r)];
}
