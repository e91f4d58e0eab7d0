// Files assembled without our writers, so that they can be what those would never make.

export const join = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part))));
const u16 = (value) => [value >> 8, value];
export const u32 = (value) => [value >>> 24, value >> 16, value >> 8, value];

/** 8000 as an 80-bit float. */
const RATE_8000 = Buffer.from('400bfa00000000000000', 'hex');

export function chunk(id, ...parts) {
  const body = join(...parts);
  return join(id, u32(body.length), body, body.length % 2 ? [0] : []);
}

export const form = (type, ...chunks) => chunk('FORM', type, ...chunks);

export function comm({ channels = 1, frames = 2, bits = 16, rate = RATE_8000, compression = '' } = {}) {
  return chunk('COMM', u16(channels), u32(frames), u16(bits), rate, compression && `${compression}\0\0`);
}

export const ssnd = (audio, offset = 0) => chunk('SSND', u32(offset), u32(0), new Uint8Array(offset).fill(9), audio);

export function au(
  audio,
  { note = '', size = audio.length, encoding = 3, rate = 8000, channels = 1, offset = 24 + note.length } = {},
) {
  return join('.snd', ...[offset, size, encoding, rate, channels].map(u32), note, audio);
}

export function cafChunk(id, ...parts) {
  const body = join(...parts);
  return join(id, u32(0), u32(body.length), body);
}

export function caf({ code = 'lpcm', flags = 0, packetBytes = 2, channels = 1, bits = 16 }, ...chunks) {
  const rate = Buffer.alloc(8);
  rate.writeDoubleBE(8000);
  return join(
    'caff',
    [0, 1, 0, 0],
    cafChunk('desc', rate, code, ...[flags, packetBytes, 1, channels, bits].map(u32)),
    ...chunks,
  );
}

export const cafData = (audio) => cafChunk('data', u32(0), audio);
