import { readdirSync } from 'node:fs';
import { setImmediate as turn } from 'node:timers/promises';
import { getHeapCodeStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** What this process holds once its garbage is gone. `heldBytes` is this thread's heap and buffers. */
export async function heldResources() {
  for (let i = 0; i < 3; i++) {
    await turn();
    collectGarbage();
  }
  const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
  // The heap also holds the code that V8 optimizes, which grows for thousands of rounds and is no leak.
  const heldBytes = heapUsed - getHeapCodeStatistics().code_and_metadata_size + arrayBuffers;
  return { heldBytes, rssBytes: rss, descriptorCount: readdirSync('/dev/fd').length };
}
