// What the workspace's own packages need of core. It is no entry point of the published package.
export { LONGEST_TIMER_MILLIS } from './steps/sleep.js';
export { threads } from './steps/threads.js';
export { thrownToString } from './lang/exceptions.js';
export { printedTrace } from './lang/stack-trace.js';
export { reportIfIgnored, reportIgnoredNow } from './io/unawaited/ignored-promise.js';
export {
  describeValue,
  identityHashCode,
  requireNonNull,
  requireBufferSize,
  requireInstance,
  stringHashCode,
  toInt,
} from './lang/java-lang.js';
export { parseProperties } from './config/properties-parser.js';
export { systemPropertyKeys } from './config/property-store.js';
export { bytesPerUnit, exclusively, guard, NO_BYTE_AT_HAND, putByte, takeByte } from './io/internals.js';
export { OutputGuard } from './io/unawaited/output-guard.js';
export { guardPromise } from './lang/guard-promise.js';
export { callAgain, isCallback, isOptions, rejectCall, wrongCall } from './lang/wrong-calls.js';
export { InputGuard } from './io/unawaited/input-guard.js';
export { putBack, putBackIfBlocked } from './io/unawaited/put-back.js';
export { mayBeQuick, promiseOfDone } from './io/unawaited/quick-bytes.js';
export { isBuiltIn } from './lang/realms.js';
export { checkRange, joinBytes } from './lang/bytes.js';
export { preloaded } from './resources/resources.js';
export { fetchResponse, openResponse, waitForUrl } from './resources/web/fetching.js';
export { WouldBlockException } from './steps/steps.js';
export type { StandardPropertyKey } from './config/system.js';
export { describeLocation, withoutUrlSecrets } from './lang/url-secrets.js';
export { asSoleReader } from './io/unawaited/sole-reader.js';
export { isLengthClaimed } from './format/block-audio-input-stream.js';
export { checkedCount, collect, freeAllBuffers, sureBytesLeft } from './io/transfer.js';
export { isPaced } from './io/pacing.js';
export { LAST_RESORT_PRIORITY } from './spi/last-resort.js';
export { MAX_RATE_RATIO } from './convert/conversion-plan.js';
export { NOT_SPECIFIED } from './format/not-specified.js';
export { MAX_SILENCE_FRAMES } from './media/playhead.js';
export {
  isMimeType,
  MAX_PICTURE_BYTES,
  MAX_TEXT_BYTES,
  type Picture,
  pictureTypeOf,
  TEXT_KEYS,
  type TextKey,
} from './source/tag-values.js';
