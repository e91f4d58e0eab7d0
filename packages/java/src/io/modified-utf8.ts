// The text format of `readUTF` and `writeUTF`. It is UTF-8, but that a zero takes two bytes, and that each half of a
// surrogate pair takes three.
import { UTFDataFormatException } from './exceptions.js';

const MOST_BYTES = 0xffff;

/** The text's bytes, after two that give their count. */
export function encodeModifiedUtf8(text: string): Uint8Array {
  const bytes = [0, 0];
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0 && code < 0x80) bytes.push(code);
    else if (code < 0x800) bytes.push(0xc0 | (code >> 6), 0x80 | (code & 0x3f));
    else bytes.push(0xe0 | (code >> 12), 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f));
    if (bytes.length - 2 > MOST_BYTES) {
      throw new UTFDataFormatException(`A text of ${text.length} characters is too long for ${MOST_BYTES} bytes`);
    }
  }
  const encoded = Uint8Array.from(bytes);
  new DataView(encoded.buffer).setUint16(0, bytes.length - 2);
  return encoded;
}

/** The text of these bytes, which don't include the count. */
export function decodeModifiedUtf8(bytes: Uint8Array): string {
  let text = '';
  let index = 0;
  const malformed = (): Error =>
    new UTFDataFormatException(`malformed input around byte ${index}`, { code: 'malformed' });
  function nextSixBits(): number {
    if ((bytes[++index] & 0xc0) !== 0x80) throw malformed();
    return bytes[index] & 0x3f;
  }
  for (; index < bytes.length; index++) {
    const first = bytes[index];
    if (first < 0x80) text += String.fromCharCode(first);
    else if (first >> 5 === 0b110) text += String.fromCharCode(((first & 0x1f) << 6) | nextSixBits());
    else if (first >> 4 === 0b1110) {
      text += String.fromCharCode(((first & 0x0f) << 12) | (nextSixBits() << 6) | nextSixBits());
    } else throw malformed();
  }
  return text;
}
