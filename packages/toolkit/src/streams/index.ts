// What the built-in packages need of core's streams and sources, and core doesn't publish.
export {
  asSoleReader,
  checkedCount,
  checkRange,
  describeLocation,
  freeAllBuffers,
  isBuiltIn,
  isLengthClaimed,
  isPaced,
  joinBytes,
  LAST_RESORT_PRIORITY,
  LONGEST_TIMER_MILLIS,
  sureBytesLeft,
  withoutUrlSecrets,
  MAX_RATE_RATIO,
  MAX_SILENCE_FRAMES,
  NOT_SPECIFIED,
} from '@sampled/core/internal';
