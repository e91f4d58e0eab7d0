import {
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  breathe,
  isSampleFormat,
  type Steps,
  waitFor,
} from '@sampled/core';
import { counted, firstDifference, frameSizeOf, joinBytes } from '../bytes.js';
import { type Chunking, cycle } from '../chunkings.js';
import { findDifference } from '../compare-streams.js';
import { type Delivery, TestSource } from '../test-source.js';
import { pause } from './trial.js';
import { ensure, syncFirst, Violation } from './verdicts.js';

/** How the kit reads a stream. */
interface Reading {
  /** Default: large reads. */
  readonly sizes?: Chunking;
  /** Whether to try `readSync` before each awaited read. */
  readonly sync?: boolean;
  /** Stops once this many bytes are there. */
  readonly enoughBytes?: number;
}

const EXACT_READS = 1500;
const MOST_BYTES = 2 ** 27;
const MOST_EMPTY_READS = 500;
const MARGIN = 8;
const UNTOUCHED = 0x5a;

export function pipe(chunking: Chunking): Delivery {
  return { nextSize: cycle(chunking, EXACT_READS) };
}

/** One read, into the middle of an array, held to the contract of `read`. Null is the end. */
export function* readOnce(stream: AudioInputStream, length: number, sync = false): Steps<Int8Array | null> {
  const room = new Int8Array(length + 2 * MARGIN).fill(UNTOUCHED);
  const awaited = (): Steps<number> => stream.readInto(room, MARGIN, length);
  const count = yield* sync ? syncFirst(() => stream.readSync(room, MARGIN, length), awaited) : awaited();
  const frameSize = frameSizeOf(stream.getFormat());
  if (count !== -1 && !(count >= 0 && count <= length && count % frameSize === 0)) {
    throw new Violation(`A read of ${counted(length, 'byte')} returned ${count}, with frames of ${frameSize} bytes`);
  }
  for (let i = 0; i < MARGIN; i++) {
    if (room[i] === UNTOUCHED && room[MARGIN + length + i] === UNTOUCHED) continue;
    throw new Violation(`A read of ${counted(length, 'byte')} at offset ${MARGIN} wrote outside that range`);
  }
  return count < 0 ? null : room.subarray(MARGIN, MARGIN + count);
}

/** The rest of a stream. */
export function* readAll(stream: AudioInputStream, reading: Reading = {}): Steps<Uint8Array> {
  const { sizes = [65_536], sync = false, enoughBytes = Infinity } = reading;
  const frameSize = frameSizeOf(stream.getFormat());
  const nextSize = cycle(sizes, EXACT_READS);
  const parts: Int8Array[] = [];
  for (let total = 0, emptyReads = 0; total < enoughBytes;) {
    let size = Math.min(nextSize(), enoughBytes - total);
    if (size < frameSize) {
      yield* readOnce(stream, size, sync);
      size += frameSize;
    }
    const part = yield* readOnce(stream, size, sync);
    if (!part) break;
    parts.push(part);
    total += part.length;
    emptyReads = part.length === 0 ? emptyReads + 1 : 0;
    if (emptyReads > MOST_EMPTY_READS) throw new Violation(`It hangs: after ${total} bytes, every read returns 0`);
    if (total > MOST_BYTES) throw new Violation(`It doesn't end: ${total} bytes have been read`);
    yield* emptyReads > MOST_EMPTY_READS - 20 ? waitFor(() => pause(5)) : breathe();
  }
  return joinBytes(parts);
}

/** Audio in memory, as a stream. */
export function streamOf(bytes: Uint8Array, format: AudioFormat): AudioInputStream {
  return new AudioInputStream(new TestSource(bytes), format, Math.floor(bytes.length / frameSizeOf(format)));
}

/** Demands the same bytes, or for plain samples the same values. */
export function* ensureSame(
  what: string,
  actual: Uint8Array,
  expected: Uint8Array,
  format: AudioFormat,
  tolerance = 0,
): Steps<void> {
  const offset = firstDifference(actual, expected);
  if (offset < 0) return;
  ensure(isSampleFormat(format), `${what}: ${actual.length} bytes against ${expected.length} differ at byte ${offset}`);
  const difference = yield* findDifference(streamOf(actual, format), streamOf(expected, format), tolerance);
  ensure(!difference, `${what}: ${difference?.message}`);
}

/** Whether the registered converters can turn it into samples. */
export function isDecodable(format: AudioFormat): boolean {
  return isSampleFormat(format) || AudioSystem.isConversionSupported(AudioFormat.Encoding.PCM_SIGNED, format);
}
