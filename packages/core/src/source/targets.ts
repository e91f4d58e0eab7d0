import type { AudioInputStream } from '../format/audio-input-stream.js';
import { copyProperties, type Properties } from '../format/property-map.js';
import { AudioFileOutput } from './audio-file-output.js';
import { holdOpen } from '../io/unawaited/hold-open.js';
import { exclusively } from '../io/internals.js';
import { requireNonNull } from '../lang/java-lang.js';
import type { PathObject } from '../lang/path-object.js';
import { OutputStream } from '../io/output-stream.js';
import { breathe, type Steps } from '../steps/steps.js';
import type { Resources } from '../resources/resources.js';
import type { AudioTarget } from '../resources/sources.js';
import { abortable } from '../steps/abort.js';
import { WatchedTarget, type WriteProgress } from './watched-target.js';

/** The last, optional argument of `AudioSystem.write`. */
export interface WriteOptions {
  /**
   * The tags to store, under the same keys as in `AudioFileFormat.properties()`. To copy a file's tags, pass its
   * properties. The keys `bitrate`, `vbr` and `quality` are options for the encoder. Tags that the file type can't
   * store are left out.
   */
  properties?: Properties;
  /**
   * Cancels the call, which then rejects with the signal's reason. An existing file stays as it was, and no stream is
   * closed.
   */
  signal?: AbortSignal;
  /**
   * A function that is called after each block is written, and at the end. If it throws, the write fails with that
   * error.
   */
  onProgress?: (progress: WriteProgress) => void;
}

/** @internal One file to write. */
export interface WriteJob {
  /** The caller's stream. */
  readonly stream: AudioInputStream;
  /** What the writer reads: the caller's stream, or a conversion of it. */
  readonly audio: AudioInputStream;
  readonly target: AudioTarget | PathObject;
  readonly options: WriteOptions | undefined;
  writeTo(output: AudioFileOutput): Steps<void>;
}

function* writeToStream(stream: OutputStream, job: WriteJob, properties: Properties): Steps<number> {
  const target = new WatchedTarget(stream, job.audio, job.options?.onProgress);
  try {
    // Many writes may be started in one turn of the event loop.
    yield* breathe();
    const output = new AudioFileOutput(target, properties);
    yield* job.writeTo(output);
    yield* target.flushOut();
    target.reportProgress();
    return output.getPosition();
  } finally {
    target.stopWatching();
  }
}

function* openAndWrite(job: WriteJob, resources: Resources): Steps<number> {
  const { target } = job;
  const properties = copyProperties(job.options?.properties);
  if (target instanceof OutputStream) return yield* target[exclusively](writeToStream(target, job, properties));
  const transaction = yield* resources.openOutput(target);
  try {
    const byteCount = yield* writeToStream(transaction.stream, job, properties);
    if (job.options?.signal?.aborted) throw job.options.signal.reason;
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
  return yield* abortable(job.options?.signal, holdOpen(job.stream, openAndWrite(job, resources)));
}
