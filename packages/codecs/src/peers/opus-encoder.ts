import type { createEncoder } from 'libopus-wasm';

/** Loads the optional package that encodes Opus. */
export default async function importPeer(): Promise<typeof createEncoder> {
  // A literal name lets a bundler take the package along; inside `try`, it builds without it too.
  try {
    const { createEncoder } = await import('libopus-wasm');
    return createEncoder;
  } catch (error) {
    return Promise.reject(error);
  }
}
