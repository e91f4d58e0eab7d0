import type { AudioInputStream } from '../format/audio-input-stream.js';
import { AudioFileOutput } from './audio-file-output.js';
import { holdOpen } from '../io/unawaited/hold-open.js';
import { exclusively } from '../io/internals.js';
import { requireNonNull } from '../lang/java-lang.js';
import { OutputStream } from '../io/output-stream.js';
import type { Steps } from '../steps/steps.js';
import type { OutputTransaction } from './resource-provider.js';
import type { Resources } from './resources.js';

/** A Node Writable, described without Node's types. */
export interface NodeWritable {
  /** Takes a chunk. */
  write(chunk: Uint8Array): unknown;
  /** Takes a listener. */
  once(event: 'error', listener: () => void): unknown;
}

/** Where a file can be written: a path or `file:` URL on Node, or a stream, which is left open. */
export type AudioTarget = string | URL | OutputStream | WritableStream<Uint8Array> | NodeWritable;

type WriteJob = (output: AudioFileOutput) => Steps<void>;

function* count(stream: OutputStream, job: WriteJob): Steps<number> {
  const output = new AudioFileOutput(stream);
  yield* job(output);
  yield* stream.flushOut();
  return output.getPosition();
}

function* transact(transaction: OutputTransaction, job: WriteJob): Steps<number> {
  try {
    const byteCount = yield* count(transaction.stream, job);
    yield* transaction.commit();
    return byteCount;
  } catch (error) {
    transaction.abort();
    throw error;
  }
}

function* openAndWrite(target: AudioTarget, resources: Resources, job: WriteJob): Steps<number> {
  if (target instanceof OutputStream) return yield* target[exclusively](count(target, job));
  return yield* transact(yield* resources.openOutput(target), job);
}

/** Runs a job that writes `stream` to a target, and returns the number of bytes written. */
export function* writeToTarget(
  stream: AudioInputStream,
  target: AudioTarget,
  resources: Resources,
  job: WriteJob,
): Steps<number> {
  return yield* holdOpen(stream, openAndWrite(requireNonNull(target, 'the target'), resources, job));
}
