import type { AudioFileInput } from '@sampled/core';

/** A URL has to be downloaded, and a source that can't seek is kept in memory while it is being opened. */
const MAX_BYTES = { header: 16 * 2 ** 20, stream: 2 ** 20 };

/** Whether a reader may look at all of a file to learn its length. A header is worth more waiting than a stream is. */
export function mayReadThrough(input: AudioFileInput, purpose: 'header' | 'stream'): boolean {
  const length = input.getLength();
  if (input.isSeekable()) return !input.getExtent()?.isRemote || length <= MAX_BYTES[purpose];
  return purpose === 'header' && length >= 0 && length <= MAX_BYTES.header;
}
