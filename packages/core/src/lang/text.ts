import { asUint8Array, type Bytes } from './bytes.js';

/** Text in UTF-16, without its byte-order mark. */
export function decodeUtf16(bytes: Uint8Array, isBigEndian: boolean): string {
  return new TextDecoder(isBigEndian ? 'utf-16be' : 'utf-16le').decode(bytes);
}

/** UTF-16 after a byte-order mark, else UTF-8 where it is valid, else null. */
export function decodeUnicode(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return decodeUtf16(bytes, false);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return decodeUtf16(bytes, true);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

/**
 * Decodes text whose encoding is unknown. The text is read as UTF-16 if it starts with a byte-order mark, or else as
 * UTF-8 if it is valid UTF-8, or else as Latin-1. As in a browser, Latin-1 means Windows-1252, which has "€" and curly
 * quotes in place of unused control characters.
 */
export function decodeText(data: Bytes): string {
  const bytes = asUint8Array(data);
  // Without `stream`, Node 20 gives the control characters. A one-byte encoding leaves nothing pending.
  return decodeUnicode(bytes) ?? new TextDecoder('windows-1252').decode(bytes, { stream: true });
}
