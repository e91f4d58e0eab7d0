import { IOException } from '@sampled/core';

/**
 * Imports an optional package, and starts its encoder or decoder.
 * @throws IOException if the package is not installed, or WebAssembly can't run.
 */
export async function startPeer<Peer, Started>(
  codec: string,
  role: 'encoder' | 'decoder',
  packageName: string,
  load: () => Promise<Peer>,
  start: (peer: Peer) => Promise<Started>,
): Promise<Started> {
  const peer = await load().catch((cause: unknown) => {
    const task = role === 'encoder' ? 'Writing' : 'Decoding';
    const message = `${task} ${codec} needs the optional package ${packageName}: run "npm install ${packageName}"`;
    // A code blames the file that is being read, and a missing encoder has nothing to do with that file.
    throw new IOException(message, role === 'decoder' ? { code: 'unsupported', cause } : { cause });
  });
  try {
    return await start(peer);
  } catch (cause) {
    throw new IOException(`The ${codec} ${role} of ${packageName} could not start: ${String(cause)}`, { cause });
  }
}
