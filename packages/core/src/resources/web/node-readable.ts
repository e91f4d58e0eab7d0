import { nextTurn } from '../../steps/event-loop.js';
import type { ChunkSource } from './chunk-input-stream.js';

/** What tells a Node Readable from other async iterables, described without Node's types. */
interface NodeReadable {
  destroy(): void;
  resume(): void;
  on(event: string, listener: () => void): void;
  off(event: string, listener: () => void): void;
  listenerCount(event: string): number;
  removeAllListeners(event: string): void;
  /** Null until the stream has been paused or resumed. */
  readableFlowing?: boolean | null;
  fd?: number;
  /** Set on the request that an HTTP server got. */
  method?: string;
  /** Set on a file of a form, by busboy. */
  truncated?: boolean;
  /** Where an HTTP/1 server keeps the response to a request. */
  socket?: { _httpMessage?: { once(event: 'finish', listener: () => void): void } };
}

/** Calls back when the request that a server got has been answered. For any other source it does nothing. */
export function whenAnswered(source: unknown, callback: () => void): void {
  const { method, socket } = source as NodeReadable;
  if (method) socket?._httpMessage?.once('finish', callback);
}

/** The chunks of an async iterable, such as a Node stream. */
export function chunksOfIterable(iterable: AsyncIterable<unknown> & Partial<NodeReadable>): ChunkSource {
  const iterator = iterable[Symbol.asyncIterator]();
  const chunks: ChunkSource = {
    label: 'the stream',
    length: -1,
    isEager: Boolean(iterable.destroy),
    next: async () => iterator.next(),
    async cancel() {
      // `return` queues behind a pending `next`, so a Node stream that has gone quiet would stay open.
      iterable.destroy?.();
      await iterator.return?.();
    },
  };
  return iterable.resume && iterable.removeAllListeners ? chunksOfReadable(iterable as NodeReadable, chunks) : chunks;
}

/** An upload is never destroyed, which would cut off its response or its form. Its rest is read and dropped. */
function chunksOfReadable(readable: NodeReadable, chunks: ChunkSource): ChunkSource {
  const isUpload = Boolean(readable.method) || 'truncated' in readable;
  let isDropped = false;
  let hasBegun = false;
  // Node resumes a child's output when the child exits, and programs resume their standard input to stay alive.
  const heedsResume = isUpload || !('unref' in readable || readable.fd === 0);
  const dropRest = (): void => {
    // Removing the listeners a second time would stop the flow again.
    if (isDropped) return;
    isDropped = true;
    readable.off('resume', onResume);
    // A stream doesn't flow while anything listens for this event, as its iterator does.
    readable.removeAllListeners('readable');
    readable.resume();
  };
  // With no listener for the data, the owner's `resume()` means that the rest is of no use.
  const onResume = (): void => {
    if (readable.listenerCount('data') === 0) dropRest();
  };
  return {
    ...chunks,
    async next() {
      // A `resume()` from before we had the stream announces itself a moment later, and isn't meant for us.
      const earlierResume = !hasBegun && typeof readable.readableFlowing === 'boolean' ? nextTurn() : null;
      const next = isDropped ? null : await chunks.next();
      if (earlierResume) await earlierResume;
      if (!next || isDropped) throw new Error('the rest of it was dropped, by resume() or at the end of the audio');
      if (!hasBegun && heedsResume) readable.on('resume', onResume);
      hasBegun = true;
      return next;
    },
    cancel: isUpload ? async () => dropRest() : chunks.cancel,
    finish: isUpload ? dropRest : undefined,
  };
}
