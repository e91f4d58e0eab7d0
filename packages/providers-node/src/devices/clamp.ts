/** A server applies the user's volume before it clips, so one wild float could be as loud as the speakers go. */
export function clamp(samples: Float32Array): Float32Array {
  for (let i = 0; i < samples.length; i++) {
    const sample = samples[i];
    if (!(sample >= -1 && sample <= 1)) samples[i] = Math.sign(sample) || 0;
  }
  return samples;
}
