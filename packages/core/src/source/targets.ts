import type { AudioInputStream } from '../format/audio-input-stream.js';
import { copyProperties, type Properties } from '../format/property-map.js';
import { AudioFileOutput } from './audio-file-output.js';
import { holdOpen } from '../io/unawaited/hold-open.js';
import { exclusively } from '../io/internals.js';
import { requireNonNull } from '../lang/java-lang.js';
import type { PathObject } from '../lang/path-object.js';
import { OutputStream } from '../io/output-stream.js';
import type { Steps } from '../steps/steps.js';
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

/** The last, optional argument of `AudioSystem.write`. */
export interface WriteOptions {
  /**
   * Tags, under the keys that `AudioFileFormat.properties()` gives, so that passing one file's copies its tags. The keys
   * `bitrate`, `vbr` and `quality` go to an encoder. What the file type has no place for is left out.
   */
  properties?: Properties;
}

/** @internal One file to write. */
export interface WriteJob {
  /** The caller's stream. */
  readonly stream: AudioInputStream;
  readonly target: AudioTarget | PathObject;
  readonly options: WriteOptions | undefined;
  writeTo(output: AudioFileOutput): Steps<void>;
}

function* count(stream: OutputStream, job: WriteJob, properties: Properties): Steps<number> {
  const output = new AudioFileOutput(stream, properties);
  yield* job.writeTo(output);
  yield* stream.flushOut();
  return output.getPosition();
}

function* openAndWrite(job: WriteJob, resources: Resources): Steps<number> {
  const { target } = job;
  const properties = copyProperties(job.options?.properties);
  if (target instanceof OutputStream) return yield* target[exclusively](count(target, job, properties));
  const transaction = yield* resources.openOutput(target);
  try {
    const byteCount = yield* count(transaction.stream, job, properties);
    yield* transaction.commit();
    return byteCount;
  } catch (error) {
    transaction.abort();
    throw error;
  }
}

/** @internal Runs a job, and returns the number of bytes written. */
export function* writeToTarget(job: WriteJob, resources: Resources): Steps<number> {
  requireNonNull(job.target, 'the target');
  return yield* holdOpen(job.stream, openAndWrite(job, resources));
}
