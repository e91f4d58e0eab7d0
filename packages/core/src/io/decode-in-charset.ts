import { IOException } from '../lang/exceptions.js';
import { decodeUtf16 } from '../lang/text.js';

/** A `Charset` of `sampled/java`. */
export interface CharsetLike {
  /** Its canonical name. */
  name(): string;
}

const CHARACTERS_AT_ONCE = 4096;

/** One character for each byte. */
function decodeBytewise(bytes: Uint8Array, toCode: (byte: number) => number): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += CHARACTERS_AT_ONCE) {
    text += String.fromCharCode(...Array.from(bytes.subarray(start, start + CHARACTERS_AT_ONCE), toCode));
  }
  return text;
}

/**
 * Bytes as text, by Java's meaning of a charset's name. TextDecoder has another for three of them: it reads Latin-1
 * and ASCII as windows-1252, and takes UTF-16 for little-endian.
 * @param charset - a number is the high byte of every character.
 */
export function decodeInCharset(bytes: Uint8Array, charset: string | CharsetLike | number): string {
  if (typeof charset === 'number') return decodeBytewise(bytes, (byte) => (charset << 8) | byte);
  const name = typeof charset === 'string' ? charset : charset.name();
  if (/^(iso.?8859.1|latin1)$/i.test(name)) return decodeBytewise(bytes, (byte) => byte);
  if (/^(us-)?ascii$/i.test(name)) return decodeBytewise(bytes, (byte) => (byte < 0x80 ? byte : 0xfffd));
  if (/^utf-16$/i.test(name)) {
    const isLittleEndian = bytes[0] === 0xff && bytes[1] === 0xfe;
    return decodeUtf16(bytes, !isLittleEndian);
  }
  try {
    const decoder = new TextDecoder(name, { ignoreBOM: true });
    // Without `stream`, Node 20 reads windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (cause) {
    throw new IOException(`Unknown charset: ${name}`, { cause });
  }
}
