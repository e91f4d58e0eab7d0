import { IOException } from '../lang/exceptions.js';
import { getSetting } from './settings.js';

/** The most bytes that are gathered in one array. As in Java, that is 2^31 - 1 unless the user says otherwise. */
export function maxArrayBytes(): number {
  return getSetting('sampled.maxArrayBytes');
}

/**
 * Checks that an array of `byteCount` bytes is allowed. Call it before you collect a whole stream in memory, because a
 * small, valid file can decode to gigabytes.
 * @throws IOException if `byteCount` is more than the setting `sampled.maxArrayBytes` allows.
 */
export function checkArraySize(byteCount: number): void {
  const limit = maxArrayBytes();
  if (byteCount <= limit) return;
  throw new IOException(
    `Up to ${limit} bytes are gathered in memory, and this stream has at least ${byteCount}. ` +
      'Take it a block at a time, or raise sampled.maxArrayBytes.',
    { code: 'limit' },
  );
}
