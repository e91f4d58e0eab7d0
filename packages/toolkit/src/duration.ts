/** The `duration` property: how many microseconds that many samples of each channel last. */
function durationMicros(sampleCount: number, sampleRate: number): number {
  return Math.round((sampleCount * 1e6) / sampleRate);
}

/**
 * A file's `duration`, and where the header claims another length its `statedDuration` and `statedSampleCount`.
 * A count is -1 where it is unknown.
 * @param sampleCount - the samples of each channel that are really there.
 */
export function durationProperties(
  sampleRate: number,
  sampleCount: number,
  statedSampleCount = -1,
): { duration?: number; statedDuration?: number; statedSampleCount?: number } {
  if (sampleCount < 0) return {};
  const duration = durationMicros(sampleCount, sampleRate);
  if (statedSampleCount < 0 || statedSampleCount === sampleCount) return { duration };
  return { duration, statedDuration: durationMicros(statedSampleCount, sampleRate), statedSampleCount };
}
