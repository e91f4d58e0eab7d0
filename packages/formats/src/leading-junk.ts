import { type AudioFileInput, skipId3v2, type Steps } from '@sampled/core';
import { hasSignature } from '@sampled/toolkit';
import { isAtContainer } from './container-signatures.js';

/** How much junk may come before the first frame of a file, or of a part that was joined on. */
export const MAX_JUNK_BYTES = 256 * 1024;

/**
 * Moves to a signature that lies behind junk, and tells whether there is one. Another container or an archive is no junk,
 * though it may hold the signature.
 * @param signatures - of one length, and with the same first byte.
 */
export function* skipJunkBefore(input: AudioFileInput, ...signatures: string[]): Steps<boolean> {
  yield* skipId3v2(input);
  if (yield* isAtContainer(input)) return false;
  const bytes = yield* input.peek(MAX_JUNK_BYTES + signatures[0].length);
  const firstByte = signatures[0].charCodeAt(0);
  const isAt = (offset: number): boolean => signatures.some((signature) => hasSignature(bytes, signature, offset));
  let offset = bytes.indexOf(firstByte);
  while (offset >= 0 && !isAt(offset)) offset = bytes.indexOf(firstByte, offset + 1);
  input.consume(offset);
  return offset >= 0;
}
