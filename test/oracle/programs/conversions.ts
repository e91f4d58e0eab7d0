import type { Random } from './random.js';
import { inputCalls } from './streams.js';
import { encodingNamed, ENCODINGS, formatOf, frameSizeOf, near, ramp, shape, type Shape } from './values.js';

/** Samples for a format. Floats stay finite and within full scale. */
export function audio(r: Random, format: Shape, frameCount: number) {
  if (format.bits % 8 > 0) {
    // The bits below a sample are zero.
    const [width, count] = [Math.ceil(format.bits / 8), frameCount * format.channels];
    const sample = () =>
      Buffer.from((r.int(0, 2 ** format.bits - 1) * 16).toString(16).padStart(2 * width, '0'), 'hex');
    return `hex("${r.times(count, count, () => (format.bigEndian ? sample() : sample().reverse()).toString('hex')).join('')}")`;
  }
  if (format.encoding !== 'PCM_FLOAT') return ramp(r, frameCount * frameSizeOf(format));
  const samples = r.times(frameCount * format.channels, frameCount * format.channels, () => r.int(-8, 8) / 8);
  const bytes = Buffer.from((format.bits === 32 ? Float32Array : Float64Array).from(samples).buffer);
  if (format.bigEndian) bytes[format.bits === 32 ? 'swap32' : 'swap64']();
  return `hex("${bytes.toString('hex')}")`;
}

export const streamOf = (r: Random, format: Shape, frameCount: number, stated = frameCount) =>
  `new AudioInputStream(new ByteArrayInputStream(${audio(r, format, frameCount)}), ${formatOf(format)}, ${stated})`;

/** Mostly another sample format, and now and then another rate or number of channels as well. */
function targetFor(r: Random, source: Shape) {
  const other = shape(r);
  // The JDK has G.711 only to and from 16 bits, so that gets a good share.
  if (source.encoding.endsWith('LAW') && r.chance(70)) Object.assign(other, { encoding: 'PCM_SIGNED', bits: 16 });
  else if (other.encoding.endsWith('LAW') && source.bits !== 16 && r.chance(70)) return targetFor(r, source);
  const [rate, channels] = [r.mostly(source.rate, other.rate), r.mostly(source.channels, other.channels)];
  return { ...other, rate, channels };
}

export function conversionQueries(r: Random) {
  const real = shape(r);
  const source = r.mostly(real, { ...real, encoding: 'GSM' }, { ...real, rate: -1 });
  const encoding = () => r.mostly(encodingNamed(r.pick(...ENCODINGS)), encodingNamed('GSM'), 'null');
  const target = () => formatOf(r.pick(targetFor(r, real), targetFor(r, real), near(r, real)));
  return [
    `f = ${r.chance(98) ? formatOf(source) : 'null'}`,
    `AudioSystem.getTargetEncodings(${r.pick('f', encoding())})`,
    `AudioSystem.getTargetFormats(${encoding()}, f)`,
    `AudioSystem.isConversionSupported(${encoding()}, f)`,
    ...r.times(3, 3, () => `AudioSystem.isConversionSupported(${target()}, f)`),
  ];
}

export function conversions(r: Random) {
  const source = { ...shape(r), ...(r.chance(25) && { encoding: 'PCM_SIGNED', bits: 16 }) };
  const frameCount = r.int(0, 10);
  const full = targetFor(r, source);
  const open = r.pick({ ...full, rate: -1 }, { ...full, channels: -1 }, near(r, source));
  const target = r.chance(25) ? encodingNamed(r.pick(...ENCODINGS)) : formatOf(r.mostly(full, open));
  return [
    `a = ${streamOf(r, source, frameCount, r.mostly(frameCount, -1))}`,
    `s = AudioSystem.getAudioInputStream(${r.chance(99) ? target : 'null'}, ${r.chance(99) ? 'a' : 'null'})`,
    'same(s, a)',
    's.getFormat()',
    's.getFrameLength()',
    's.readAllBytes()',
    'read(s, 96, 0, 96)',
  ];
}

/** Calls on a converted stream. These conversions are exact on the JDK too, so every byte must agree. */
export function convertedStreams(r: Random) {
  const base = { ...shape(r), encoding: 'PCM_SIGNED', bits: 16, channels: r.int(1, 2) };
  const [source, target] = r.pick(
    [base, { ...base, bigEndian: !base.bigEndian }],
    [
      { ...base, bits: 8 },
      { ...base, bits: 8, encoding: 'PCM_UNSIGNED' },
    ],
    [{ ...base, encoding: r.pick('ULAW', 'ALAW'), bits: 8 }, base],
  );
  const made = `s = AudioSystem.getAudioInputStream(${formatOf(target)}, ${streamOf(r, source, r.int(0, 16))})`;
  return [made, ...inputCalls(r, frameSizeOf(target))];
}
