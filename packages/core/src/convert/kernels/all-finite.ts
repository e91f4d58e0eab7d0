/** True unless there is a NaN or an infinity, or the samples are so large that their sum overflows. */
export function allFinite(samples: Float64Array): boolean {
  let sum = 0;
  let i = samples.length | 0;
  for (; i >= 4; i -= 4) sum += samples[i - 1] + samples[i - 2] + (samples[i - 3] + samples[i - 4]);
  for (; i > 0; i--) sum += samples[i - 1];
  return Number.isFinite(sum);
}
