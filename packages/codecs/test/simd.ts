import { System } from 'sampled';

/** Runs an action with the plain loops in place of the kernels. */
export async function withoutSimd(action) {
  System.setProperty('sampled.simd', 'false');
  try {
    return await action();
  } finally {
    System.clearProperty('sampled.simd');
  }
}

/** Reads streams in turns, a little at a time, and gives each one's bytes. */
export async function readInTurns(streams, turnBytes = 4800) {
  const parts = streams.map(() => []);
  for (let isDone = false; !isDone;) {
    isDone = true;
    for (const [index, stream] of streams.entries()) {
      const part = await stream.readNBytes(turnBytes);
      parts[index].push(new Uint8Array(part));
      isDone &&= part.length === 0;
    }
  }
  return parts.map((each) => new Uint8Array(Buffer.concat(each)));
}
