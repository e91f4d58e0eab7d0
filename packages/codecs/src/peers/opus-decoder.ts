import type { createOpusDecoder } from '@audio/decode-opus/core';

/** Loads the optional package that decodes Opus. */
export default async function importPeer(): Promise<typeof createOpusDecoder> {
  // A literal name lets a bundler take the package along; inside `try`, it builds without it too.
  try {
    const { createOpusDecoder } = await import('@audio/decode-opus/core');
    return createOpusDecoder;
  } catch (error) {
    return Promise.reject(error);
  }
}
