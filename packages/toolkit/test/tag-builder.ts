// Assembles tags byte by byte, as other programs write them.

export const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
export const plain = (size: number) => [24, 16, 8, 0].map((shift) => (size >> shift) & 0xff);
export const synchsafe = (size: number) => [21, 14, 7, 0].map((shift) => (size >> shift) & 0x7f);
export const littleEndian = (value: number) => plain(value).reverse();

/** Starts as a JPEG does, and is full of the bytes that unsynchronisation changes. */
export const jpeg = (length: number) =>
  bytesOf('\xff\xd8\xff', Buffer.alloc(length - 3, '\xff\xe0\xff\0AB\xff', 'latin1'));

/** Puts a zero behind each 0xFF that is followed by a zero, by the rest of an MPEG sync word, or by nothing. */
export function unsynchronise(bytes: Buffer) {
  const isUnsafe = (i) => bytes[i] === 0xff && !(bytes[i + 1] > 0 && bytes[i + 1] < 0xe0);
  return Buffer.from([...bytes].flatMap((byte, i) => (isUnsafe(i) ? [byte, 0] : [byte])));
}

export function frame(
  version: number,
  id: string,
  body,
  { flags = 0, sizeOf = version === 4 ? synchsafe : plain } = {},
) {
  const size = sizeOf(body.length);
  return version === 2 ? bytesOf(id, size.slice(1), body) : bytesOf(id, size, [0, flags], body);
}

export function id3v2(version: number, frames, flags = 0) {
  const body = bytesOf(...frames);
  return bytesOf('ID3', [version, 0, flags], synchsafe(body.length), body);
}

export function apeTag(items: [name: string, value: Buffer | string, flags?: number][]) {
  const body = bytesOf(
    ...items.flatMap(([name, value, flags = 0]) => [
      littleEndian(value.length),
      littleEndian(flags),
      `${name}\0`,
      value,
    ]),
  );
  const header = (flags) =>
    bytesOf('APETAGEX', ...[2000, body.length + 32, items.length, flags, 0, 0].map(littleEndian));
  return bytesOf(header(0xa0000000), body, header(0x80000000));
}
