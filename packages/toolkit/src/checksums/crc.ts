// The checksums of FLAC (RFC 9639, sections 9.1.8 and 9.3) and Ogg (RFC 3533, section 6). All start at 0, take the
// high bit first, and are not inverted at the end. MPEG audio has the same CRC-16, but starts it at 0xFFFF.

const SLICE_BYTES = 8;
const CRC32_POLYNOMIAL = 0x04c11db7;
let crc16Tables: Uint16Array | undefined;
let crc32Table: Int32Array | undefined;

/** Table `n`, at `n * 256`, holds the CRC of a byte followed by `n` zero bytes. */
function buildCrc16Tables(): Uint16Array {
  const tables = new Uint16Array(SLICE_BYTES * 256);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? 0x8005 : 0);
    tables[byte] = crc;
  }
  for (let i = 256; i < tables.length; i++) tables[i] = (tables[i - 256] << 8) ^ tables[tables[i - 256] >> 8];
  return tables;
}

/** The CRC with polynomial x^8 + x^2 + x + 1. Headers are too short to repay a table. */
export function crc8(bytes: Uint8Array, start: number, end: number): number {
  let crc = 0;
  for (let i = start; i < end; i++) {
    crc ^= bytes[i];
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x80 ? 0x07 : 0)) & 0xff;
  }
  return crc;
}

/** The CRC with polynomial x^16 + x^15 + x^2 + 1, continued from `crc`. Over a whole intact frame it is 0. */
export function crc16(bytes: Uint8Array, start: number, end: number, crc = 0): number {
  const tables = (crc16Tables ??= buildCrc16Tables());
  let i = start;
  for (; i + SLICE_BYTES <= end; i += SLICE_BYTES) {
    crc =
      tables[0x700 + (bytes[i] ^ (crc >> 8))] ^
      tables[0x600 + (bytes[i + 1] ^ (crc & 0xff))] ^
      tables[0x500 + bytes[i + 2]] ^
      tables[0x400 + bytes[i + 3]] ^
      tables[0x300 + bytes[i + 4]] ^
      tables[0x200 + bytes[i + 5]] ^
      tables[0x100 + bytes[i + 6]] ^
      tables[bytes[i + 7]];
  }
  for (; i < end; i++) crc = ((crc << 8) & 0xffff) ^ tables[bytes[i] ^ (crc >> 8)];
  return crc;
}

function buildCrc32Table(): Int32Array {
  return Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? CRC32_POLYNOMIAL : 0);
    return crc;
  });
}

/** Ogg's CRC as an unsigned number, continued from `crc`. It is not zlib's, which takes the low bit first. */
export function crc32(bytes: Uint8Array, start: number, end: number, crc = 0): number {
  const table = (crc32Table ??= buildCrc32Table());
  let state = crc | 0;
  for (let i = start; i < end; i++) state = (state << 8) ^ table[(state >>> 24) ^ bytes[i]];
  return state >>> 0;
}
