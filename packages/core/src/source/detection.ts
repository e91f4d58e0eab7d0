import type { AudioFileFormat } from '../format/audio-file-format.js';
import type { AudioInputStream } from '../format/audio-input-stream.js';
import { MAX_CHANNELS } from '../format/not-specified.js';
import { isBuiltIn } from '../lang/realms.js';
import { AudioFileInput } from './audio-file-input.js';
import { noteOnCopies } from '../lang/copies.js';
import { EOFException, IOException, UnsupportedAudioFileException } from '../lang/exceptions.js';
import type { InputStream } from '../io/input-stream.js';
import { bytesPerUnit, endOfUse, guard, upstream } from '../io/internals.js';
import { readTwice } from '../io/unawaited/sole-reader.js';
import { getSetting } from '../config/settings.js';
import { reportFault } from '../registry/faults.js';
import type { Provider } from '../registry/provider.js';
import type { ProviderRegistry } from '../registry/provider-registry.js';
import { abortable } from '../steps/abort.js';
import type { Steps } from '../steps/steps.js';
import { discard } from '../io/transfer.js';
import { withDuration } from './derived-duration.js';
import { describeContent } from './describe-content.js';
import { closeUnread, Resources } from '../resources/resources.js';
import { whenAnswered } from '../resources/web/node-readable.js';
import type { AudioSource } from '../resources/sources.js';

/** The last, optional argument of `AudioSystem.getAudioInputStream` and `getAudioFileFormat`. */
export interface ReadOptions {
  /**
   * Cancels the call. Aborting the signal closes the source. The call, and any read of the stream that it returned,
   * then rejects with the signal's reason.
   */
  signal?: AbortSignal;
}

/** What detection needs of an AudioFileReader. */
interface Reader extends Provider {
  readHeader(input: AudioFileInput): Steps<AudioFileFormat | null>;
  openStream(input: AudioFileInput): Steps<AudioInputStream | null>;
  /** Moves to where a file of its kind starts behind junk, and tells whether there is one. */
  'sampled.skipJunk'?(input: AudioFileInput): Steps<boolean>;
}

type Attempt<T> = (reader: Reader, input: AudioFileInput) => Steps<T | null>;

/** Inputs that hold the start of a caller's stream that can't go back, for the next call on that stream. */
const begunInputs = new WeakMap<object, AudioFileInput>();

/** The callers' streams that readers are looking at now. */
const probedSources = new WeakSet<object>();

/** A source while readers look at it. */
class Probe {
  readonly input: AudioFileInput;
  readonly #source: AudioSource;
  readonly #isBorrowed: boolean;
  /** The caller's stream, where it goes back by `mark` and `reset`. */
  readonly #marked: InputStream | null = null;

  static *open(source: AudioSource, registry: ProviderRegistry, signal?: AbortSignal): Steps<Probe> {
    const headerLimit = getSetting('sampled.maxHeaderBytes', registry.properties);
    if (probedSources.has(source as object)) throw readTwice();
    const begun = begunInputs.get(source as object);
    begunInputs.delete(source as object);
    if (begun) return new Probe(source, begun, true, null, headerLimit);
    const { stream, isBorrowed } = yield* new Resources(registry).openSource(source, signal);
    const input = new AudioFileInput(stream);
    input.isWholeFile = !isBorrowed || (stream instanceof AudioFileInput && stream.isWholeFile);
    const marked = isBorrowed && !input.isSeekable() && stream.markSupported() ? stream : null;
    return new Probe(source, input, isBorrowed, marked, headerLimit);
  }

  constructor(
    source: AudioSource,
    input: AudioFileInput,
    isBorrowed: boolean,
    marked: InputStream | null,
    limit: number,
  ) {
    this.input = input;
    this.#source = source;
    this.#isBorrowed = isBorrowed;
    this.#marked = marked;
    input.keepStart(limit);
    marked?.mark(limit + 2 ** 20);
    if (isBorrowed) probedSources.add(source as object);
  }

  /** Closes what we opened, and leaves the caller's own stream as it was found. */
  giveBack(): void {
    this.input.closeOnAbort(undefined);
    if (!this.#isBorrowed) this.input.close();
    else if (this.#marked) this.#marked.reset();
    else if (this.input.isSeekable()) this.input.rewind();
    else this.#keepForNextCall(this.#source as object);
  }

  #keepForNextCall(source: object): void {
    begunInputs.set(source, this.input);
    // A server drops the unread rest of a request that it has answered, but only if nothing has begun to read it.
    whenAnswered(source, () => begunInputs.get(source)?.close());
  }

  /** Stops keeping the start, now that a reader has the stream. */
  *handOver(): Steps<void> {
    this.input.keepStart(0);
    const marked = this.#marked;
    if (!marked) return;
    // The only way to shrink a mark's limit and leave it where it is.
    const readCount = this.input.getPosition() + this.input.buffered().length;
    marked.reset();
    marked.mark(readCount);
    yield* discard(marked.readInto.bind(marked), marked[bytesPerUnit](), readCount);
  }
}

function* askReaders<T extends AudioFileFormat | AudioInputStream>(
  { input }: Probe,
  source: AudioSource,
  readers: readonly Reader[],
  attempt: Attempt<T>,
): Steps<T> {
  let refusal: Error | undefined;
  const faults: [Reader, unknown][] = [];
  // Junk is searched only when no reader has known the start, since that reads far and may find a file inside another.
  const searchers = readers.filter((reader) => reader['sampled.skipJunk']);
  for (const [turn, reader] of [...readers, ...searchers].entries()) {
    const isSearching = turn >= readers.length;
    if (isSearching && refusal) break;
    yield* input.seek(0);
    try {
      if (isSearching && !(yield* reader['sampled.skipJunk']!(input))) continue;
      const found = yield* attempt(reader, input);
      const channels = found?.getFormat().getChannels() ?? 0;
      if (channels > MAX_CHANNELS) {
        throw new UnsupportedAudioFileException(`${channels} channels are more than the limit of ${MAX_CHANNELS}`, {
          code: 'limit',
        });
      }
      if (!found) continue;
      for (const [faulty, error] of faults) reportFault(faulty, error);
      return found;
    } catch (error) {
      if (error instanceof UnsupportedAudioFileException) refusal ??= error;
      else if (error instanceof EOFException) continue;
      else if (error instanceof IOException || error === input.sourceError) throw error;
      else faults.push([reader, error]);
    }
  }
  // Where no reader knows the file, it may be of the kind whose reader failed.
  if (!refusal && faults.length > 0) throw faults[0][1];
  for (const [faulty, error] of faults) reportFault(faulty, error);
  if (refusal) throw refusal;
  yield* input.seek(0);
  const subject = typeof source === 'string' ? 'File' : isBuiltIn(source, URL) ? 'URL' : 'Stream';
  const content = describeContent(yield* input.peek(64));
  throw new UnsupportedAudioFileException(`${subject} of unsupported format: found ${content}${noteOnCopies()}`, {
    code: 'unknown-format',
  });
}

/** For a call that was aborted before it began: its caller expects the source closed, as after any other abort. */
function closeAborted(source: AudioSource, signal: AbortSignal): never {
  try {
    const begun = begunInputs.get(source as object);
    if (begun) begun.close();
    else closeUnread(source);
  } catch {
    // The abort is what the call reports.
  }
  throw signal.reason;
}

/** Opens a source, and runs a job on it. If that fails, the source is given back, or after an abort closed. */
function* probing<T>(
  source: AudioSource,
  registry: ProviderRegistry,
  signal: AbortSignal | undefined,
  job: (probe: Probe) => Steps<T>,
): Steps<T> {
  if (signal?.aborted) closeAborted(source, signal);
  const probe = yield* abortable(signal, Probe.open(source, registry, signal));
  try {
    probe.input.closeOnAbort(signal);
    return yield* abortable(signal, job(probe));
  } catch (error) {
    if (signal?.aborted) probe.input.close();
    else probe.giveBack();
    throw error;
  } finally {
    probedSources.delete(source as object);
  }
}

/** The header of a source, from the first reader that takes it. */
export function detectFileFormat(
  source: AudioSource,
  readers: readonly Reader[],
  registry: ProviderRegistry,
  signal?: AbortSignal,
): Steps<AudioFileFormat> {
  return probing(source, registry, signal, function* (probe) {
    const header = yield* askReaders(probe, source, readers, (reader, input) => reader.readHeader(input));
    probe.giveBack();
    return withDuration(header);
  });
}

/** The audio of a source, from the first reader that takes it. */
export function detectStream(
  source: AudioSource,
  readers: readonly Reader[],
  registry: ProviderRegistry,
  signal?: AbortSignal,
): Steps<AudioInputStream> {
  return probing(source, registry, signal, function* (probe) {
    const stream = yield* askReaders(probe, source, readers, (reader, input) => reader.openStream(input));
    yield* probe.handOver();
    // Programs call reset() with no mark to play a file again.
    if (probe.input.isSeekable() && stream.markSupported()) stream.mark(0);
    stream[guard]().onLastFrame = () => probe.input[upstream]()[0][endOfUse]();
    return stream;
  });
}
