/** The `duration` property: how many microseconds that many samples of each channel last. */
export function durationMicros(sampleCount: number, sampleRate: number): number {
  return Math.round((sampleCount * 1e6) / sampleRate);
}
