import { AudioFormat, createSampleCodec } from 'sampled';
import { fromHex } from '../helpers.js';

export const isLinear = (format: AudioFormat) => /SIGNED/.test(`${format.getEncoding()}`);

/** The distance between two neighbouring values, or for floats what the JDK's 32-bit arithmetic can keep apart. */
export const stepOf = (format: AudioFormat) =>
  Math.max(isLinear(format) ? 2 ** (1 - format.getSampleSizeInBits()) : 0, 2 ** -23);

export function samplesOf(bytes: string | Int8Array, format: AudioFormat) {
  const [data, codec] = [typeof bytes === 'string' ? fromHex(bytes) : bytes, createSampleCodec(format)];
  const samples = new Float64Array(data.length / codec.bytesPerSample);
  codec.decode(data, 0, samples, 0, samples.length);
  return [...samples];
}

export const everyPair = (a: number[], b: number[], fits: (a: number, b: number, index: number) => boolean) =>
  a.length === b.length && a.every((value, index) => fits(value, b[index], index));
