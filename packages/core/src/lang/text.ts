import { asUint8Array, type Bytes } from './bytes.js';

/** Text in Latin-1, one character a byte. TextDecoder's 'latin1' is windows-1252, which differs. */
export function decodeLatin1(bytes: Uint8Array): string {
  let text = '';
  for (let i = 0; i < bytes.length; i += 4096) text += String.fromCharCode(...bytes.subarray(i, i + 4096));
  return text;
}

/** Text in UTF-16, without its byte-order mark. */
export function decodeUtf16(bytes: Uint8Array, isBigEndian: boolean): string {
  const littleEndian = isBigEndian ? bytes.map((_, index) => bytes[index ^ 1]) : bytes;
  return new TextDecoder('utf-16le').decode(littleEndian);
}

/** Text whose encoding isn't stated: UTF-16 after a byte-order mark, else UTF-8 where it is valid, else Latin-1. */
export function decodeText(data: Bytes): string {
  const bytes = asUint8Array(data);
  if (bytes[0] + bytes[1] === 0xff + 0xfe) return decodeUtf16(bytes, bytes[0] === 0xfe);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return decodeLatin1(bytes);
  }
}
