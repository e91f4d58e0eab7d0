// Files and property tables are compared part by part, so that an allowed difference in one part hides nothing else.
import type { Step } from './interpreter.js';

function chunksOf(file: Buffer, sizeAt: (position: number) => number) {
  const chunks: Record<string, Buffer> = {};
  let end = 12;
  for (let position = 12; position + 8 <= file.length; position = end + (end % 2)) {
    end = position + 8 + sizeAt(position + 4);
    chunks[file.toString('latin1', position, position + 4)] = file.subarray(position + 8, end);
  }
  const outline = { chunks: Object.keys(chunks).join(), padBytes: file.length - end, unsized: file.length - sizeAt(4) };
  return [chunks, { start: file.toString('latin1', 0, 4) + file.toString('latin1', 8, 12), ...outline }] as const;
}

function wavParts(file: Buffer) {
  const [{ 'fmt ': format, data }, outline] = chunksOf(file, (at) => file.readUInt32LE(at));
  const isExtensible = format.readUInt16LE(0) === 0xfffe;
  return {
    ...outline,
    formatBytes: format.length,
    encoding: format.readUInt16LE(isExtensible ? 24 : 0),
    channels: format.readUInt16LE(2),
    rate: format.readUInt32LE(4),
    bytesPerTick: format.readUInt32LE(8) / format.readUInt32LE(4),
    frameSize: format.readUInt16LE(12),
    bits: format.readUInt16LE(14),
    audio: data.toString('hex'),
  };
}

function aiffParts(file: Buffer) {
  const [{ COMM: common, SSND: sound }, outline] = chunksOf(file, (at) => file.readUInt32BE(at));
  return {
    ...outline,
    channels: common.readUInt16BE(0),
    frames: common.readUInt32BE(2),
    bits: common.readUInt16BE(6),
    rate: Number(common.readBigUInt64BE(10)) * 2 ** (common.readUInt16BE(8) - 16_383 - 63),
    encoding: common.toString('hex', 18),
    alignment: sound.toString('hex', 0, 8),
    audio: sound.toString('hex', 8),
  };
}

function auParts(file: Buffer) {
  const names = ['start', 'offset', 'audioBytes', 'encoding', 'rate', 'channels'];
  return {
    ...Object.fromEntries(names.map((name, i) => [name, file.readInt32BE(4 * i)])),
    audio: file.toString('hex', 24),
  };
}

/** The fields of a WAV, AIFF or AU file. */
export function fileParts(hex: string) {
  const file = Buffer.from(hex, 'hex');
  return ({ RIFF: wavParts, FORM: aiffParts }[file.toString('latin1', 0, 4)] ?? auParts)(file);
}

export const isWriting = ({ method }: Step) => method === 'written' || method === 'saved';

export function inParts(step: Step): Step[] {
  const split = isWriting(step) ? fileParts : step.method === 'properties' ? Object.fromEntries : null;
  if (!split || step.jdk.throws || step.ours.throws) return [step];
  const [jdk, ours] = [step.jdk, step.ours].map((outcome) => split(outcome));
  return Object.keys({ ...jdk, ...ours }).map((part) => ({ ...step, part, jdk: jdk[part], ours: ours[part] }));
}
