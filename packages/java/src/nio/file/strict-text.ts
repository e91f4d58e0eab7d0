import { MalformedInputException } from '../../lang/exceptions.js';
import { type Charset, decodeBytes, encodeText, toCharset } from '../charset.js';

/** @throws MalformedInputException if the file's bytes aren't text in the charset. */
export function decodeStrictly(bytes: Int8Array, charset: Charset | undefined, path: string): string {
  const text = decodeBytes(bytes, charset);
  if (!text.includes('\ufffd')) return text;
  // The file may hold that very character, and then its text encodes to the same bytes again.
  const again = encodeText(text, charset);
  const offset = bytes.findIndex((byte, index) => byte !== again[index]);
  if (offset < 0 && again.length === bytes.length) return text;
  throw new MalformedInputException(
    `${path} is not ${toCharset(charset)} text near byte ${offset < 0 ? bytes.length : offset}. Name the charset that it was saved in.`,
    { code: 'malformed' },
  );
}
