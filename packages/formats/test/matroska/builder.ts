// Builds the Matroska files that ffmpeg doesn't write.

type Part = Uint8Array | number[] | string;
export type Lacing = 'none' | 'xiph' | 'fixed' | 'ebml';

export const join = (...parts: Part[]) => Buffer.concat(parts.map((part) => Buffer.from(part as string)));
const bigEndian = (value: number, length: number) =>
  Array.from({ length }, (_, i) => Math.floor(value / 256 ** (length - 1 - i)) % 256);
const idOf = (id: number) => bigEndian(id, Math.ceil(Math.log2(id + 1) / 8));
const vint = (value: number, length: number) => bigEndian(value + 2 ** (7 * length), length);

export function element(id: number, ...parts: Part[]) {
  const body = join(...parts);
  return join(idOf(id), vint(body.length, body.length < 127 ? 1 : 4), body);
}
export const unsigned = (id: number, value: number) => element(id, bigEndian(value, 4));
export const float = (id: number, value: number) =>
  element(id, new Uint8Array(Float64Array.of(value).buffer).reverse());
/** The header of an element of unknown size. */
const opening = (id: number) => join(idOf(id), [1, 255, 255, 255, 255, 255, 255, 255]);

function lace(packets: Uint8Array[], lacing: Lacing) {
  if (lacing === 'none') return packets[0];
  const sizes = packets.slice(0, -1).map(({ length }, i) => {
    if (lacing === 'xiph') return [...Array(Math.floor(length / 255)).fill(255), length % 255];
    return lacing === 'fixed' ? [] : vint(i === 0 ? length : length - packets[i - 1].length + 8191, 2);
  });
  return join([packets.length - 1], ...sizes, ...packets);
}

export function blockBody(packets: Uint8Array[], { track = 1, lacing = 'none' as Lacing } = {}) {
  return join(vint(track, 1), [0, 0, 2 * ['none', 'xiph', 'fixed', 'ebml'].indexOf(lacing)], lace(packets, lacing));
}
export const simpleBlock = (packets: Uint8Array[], options = {}) => element(0xa3, blockBody(packets, options));
export const cluster = (...blocks: Part[]) => element(0x1f43b675, unsigned(0xe7, 0), ...blocks);
export const openCluster = () => join(opening(0x1f43b675), unsigned(0xe7, 0));

export function audioEntry(codecId: string, { track = 1, rate = 8000, channels = 1, bits = 16 } = {}, ...more: Part[]) {
  const audio = element(0xe1, float(0xb5, rate), unsigned(0x9f, channels), unsigned(0x6264, bits));
  return element(0xae, unsigned(0xd7, track), unsigned(0x83, 2), element(0x86, codecId), audio, ...more);
}
export const stripping = (bytes: Part) =>
  element(0x6d80, element(0x6240, element(0x5034, unsigned(0x4254, 3), element(0x4255, bytes))));

/** All that comes before the clusters, as a live recorder writes it. */
export function head(...entries: Part[]) {
  return join(element(0x1a45dfa3, element(0x4282, 'matroska')), opening(0x18538067), element(0x1654ae6b, ...entries));
}

export function tag(level: number, fields: Record<string, string>, ...targets: Part[]) {
  const simple = Object.entries(fields).map(([name, text]) =>
    element(0x67c8, element(0x45a3, name), element(0x4487, text)),
  );
  return element(0x7373, element(0x63c0, unsigned(0x68ca, level), ...targets), ...simple);
}
