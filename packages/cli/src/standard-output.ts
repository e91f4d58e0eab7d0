import { fstatSync, ftruncateSync, writeSync } from 'node:fs';
import { IOException, type OutputExtent, OutputStream, type Steps } from '@sampled/core';
import { messageOf } from './terminal.js';

const DESCRIPTOR = 1;

function writeAll(bytes: Uint8Array | Int8Array, position: number | null): void {
  try {
    for (let done = 0; done < bytes.length;) {
      done += writeSync(DESCRIPTOR, bytes, done, bytes.length - done, position === null ? null : position + done);
    }
  } catch (error) {
    throw new IOException(`standard output: ${messageOf(error)}`, { cause: error });
  }
}

/** Standard output after `> file`, whose header can be corrected like any file's. */
class RedirectedOutput extends OutputStream {
  #position = 0;

  *writeFrom(bytes: Int8Array, offset: number, length: number): Steps<void> {
    writeAll(bytes.subarray(offset, offset + length), null);
    this.#position += length;
  }

  override getExtent(): OutputExtent {
    return {
      position: this.#position,
      *patch(position, bytes) {
        writeAll(bytes, position);
      },
    };
  }
}

/** Node can't ask whether the shell said `>>`, but then a second write to the same place makes the file longer. */
function isAppending(): boolean {
  writeAll(new Uint8Array(1), 0);
  writeAll(new Uint8Array(1), 0);
  const { size } = fstatSync(DESCRIPTOR);
  ftruncateSync(DESCRIPTOR, 0);
  return size > 1;
}

/** Standard output as a target for audio. */
export function standardOutput(): OutputStream | typeof process.stdout {
  const stats = fstatSync(DESCRIPTOR);
  return stats.isFile() && stats.size === 0 && !isAppending() ? new RedirectedOutput() : process.stdout;
}
