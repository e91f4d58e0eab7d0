import { type AudioInputStream, framesLeft } from '../../format/audio-input-stream.js';
import { NOT_SPECIFIED } from '../../format/not-specified.js';
import { asUint8Array, joinBytes } from '../../lang/bytes.js';
import { LineUnavailableException } from '../../lang/exceptions.js';
import { isLive } from '../../io/internals.js';
import { getSetting } from '../../config/settings.js';
import type { CloseState } from '../../steps/signal.js';
import { breathe, type Steps } from '../../steps/steps.js';
import { blockBytes, readSome } from '../../io/transfer.js';

const ADVICE = 'Play it through a SourceDataLine instead';

export function checkClipSize(byteCount: number): void {
  const limit = getSetting('sampled.maxClipBytes');
  if (byteCount <= limit) return;
  throw new LineUnavailableException(
    `A Clip holds up to ${limit} bytes, and this sound has at least ${byteCount}. ${ADVICE}, or raise sampled.maxClipBytes.`,
  );
}

/** Refuses a stream that is known not to fit, before any of it is read. */
export function checkClipStream(stream: AudioInputStream): void {
  const frames = framesLeft(stream);
  if (frames !== NOT_SPECIFIED) checkClipSize(frames * stream.getFormat().getFrameSize());
  else if (stream[isLive]())
    throw new LineUnavailableException(`A Clip can't hold a live stream, which has no end. ${ADVICE}.`);
}

/** The rest of the stream in one array, or null as soon as `state` is closed, even while the source is stalled. */
export function* loadClip(stream: AudioInputStream, state: CloseState): Steps<Uint8Array | null> {
  try {
    return yield* state.interrupting(readClip(stream, state));
  } catch (error) {
    if (state.isClosed) return null;
    throw error;
  }
}

/** Memory grows only as bytes arrive. */
function* readClip(stream: AudioInputStream, state: CloseState): Steps<Uint8Array | null> {
  const parts: Int8Array[] = [];
  const block = new Int8Array(blockBytes(stream));
  let byteCount = 0;
  while (!state.isClosed) {
    const count = yield* readSome(stream, block, 0, block.length);
    if (count < 0) break;
    byteCount += count;
    checkClipSize(byteCount);
    parts.push(block.slice(0, count));
    yield* breathe();
  }
  if (state.isClosed) return null;
  return asUint8Array(joinBytes(parts)).subarray(0, byteCount - (byteCount % stream.getFormat().getFrameSize()));
}
