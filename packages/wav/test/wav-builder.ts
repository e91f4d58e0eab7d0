// Assembles WAV files byte by byte, including those that our writer would never produce.

export const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));

/** Bytes that count upwards, so that a lost or repeated one shows. */
export const counting = (length: number) => Buffer.from(Uint8Array.from({ length }, (_, i) => (i % 251) + 1));

export function uint(value: number | bigint, byteCount: number, bigEndian = false) {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(BigInt(value));
  return bigEndian ? bytes.subarray(0, byteCount).reverse() : bytes.subarray(0, byteCount);
}

export function chunk(id: string, body, { size = body.length, pad = [0], bigEndian = false } = {}) {
  return bytesOf(id, uint(size, 4, bigEndian), body, body.length % 2 ? pad : []);
}

export function formatBody({
  tag = 1,
  channels = 2,
  rate = 8000,
  bits = 16,
  blockAlign = channels * Math.ceil(bits / 8),
  byteRate = rate * blockAlign,
  extension = null,
  bigEndian = false,
} = {}) {
  const fields = [tag, channels, rate, byteRate, blockAlign, bits].map((value, i) =>
    uint(value, [2, 2, 4, 4, 2, 2][i], bigEndian),
  );
  return bytesOf(...fields, ...(extension ? [uint(extension.length, 2, bigEndian), extension] : []));
}

export const fmt = (fields = {}) => chunk('fmt ', formatBody(fields), { bigEndian: fields.bigEndian });

export function extensibleFmt({
  subTag = 1,
  validBits = 16,
  mask = 3,
  guid = '000000001000800000aa00389b71',
  ...rest
}) {
  const extension = bytesOf(uint(validBits, 2), uint(mask, 4), uint(subTag, 2), Buffer.from(guid, 'hex'));
  return fmt({ ...rest, tag: 0xfffe, extension });
}

export function riff(chunks, { signature = 'RIFF', size = 4 + bytesOf(...chunks).length } = {}) {
  return bytesOf(signature, uint(size, 4, signature === 'RIFX'), 'WAVE', ...chunks);
}

export const ds64 = (riffSize, dataSize) =>
  chunk('ds64', bytesOf(uint(riffSize, 8), uint(dataSize, 8), Buffer.alloc(12)));

export function infoList(tags, options = {}) {
  const items = Object.entries(tags).map(([id, text]) => chunk(id, bytesOf(Buffer.from(text), [0]), options));
  return chunk('LIST', bytesOf('INFO', ...items));
}

export function id3(title: string) {
  const frame = bytesOf('TIT2', uint(title.length + 1, 4, true), [0, 0, 0], title);
  return bytesOf('ID3', [3, 0, 0], uint(frame.length, 4, true), frame);
}

const wave64Guid = Buffer.from('f3acd3118cd100c04f8edb8a', 'hex');

export function wave64Chunk(id: string, body, size = body.length + 24) {
  return bytesOf(id, wave64Guid, uint(size, 8), body, Buffer.alloc((8 - (body.length % 8)) % 8));
}

export function wave64(chunks) {
  const riffGuid = Buffer.from('2e91cf11a5d628db04c10000', 'hex');
  return bytesOf('riff', riffGuid, uint(40 + bytesOf(...chunks).length, 8), 'wave', wave64Guid, ...chunks);
}
