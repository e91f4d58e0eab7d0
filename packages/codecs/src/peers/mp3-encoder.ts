import type { createMp3Encoder } from 'wasm-media-encoders';

/** Loads the optional package that encodes MP3. */
export default async function importPeer(): Promise<typeof createMp3Encoder> {
  // A literal name lets a bundler take the package along; inside `try`, it builds without it too.
  try {
    const { createMp3Encoder } = await import('wasm-media-encoders');
    return createMp3Encoder;
  } catch (error) {
    return Promise.reject(error);
  }
}
