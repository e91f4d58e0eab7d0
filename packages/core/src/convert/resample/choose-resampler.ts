import type { Workspace } from '../kernels/workspace.js';
import { FftResampler, segmentingFor } from './fft-resampler.js';
import { LowPass } from './low-pass.js';
import { PolyphaseResampler } from './polyphase-resampler.js';
import type { RateRatio } from './rate-ratio.js';
import type { Resampler } from './resampler.js';

// Building the tables takes longer than resampling a short sound. Resamplers have no state, so streams can share them.
const recent = new Map<string, Resampler>();
const MAX_RECENT = 6;

/** The fastest method that suits the stream. `channels` is the count in the result. */
export function chooseResampler(
  ratio: RateRatio,
  quality: number,
  channels: number,
  isLive: boolean,
  space: Workspace,
): Resampler {
  const filter = new LowPass(ratio, quality);
  const segmenting = isLive ? null : segmentingFor(ratio, filter, channels);
  const key = [ratio.inputFrames, ratio.outputFrames, quality, segmenting?.segmentPeriods, space.name].join();
  const resampler =
    recent.get(key) ??
    (segmenting ? new FftResampler(ratio, filter, space, segmenting) : new PolyphaseResampler(ratio, filter, space));
  recent.delete(key);
  recent.set(key, resampler);
  if (recent.size > MAX_RECENT) recent.delete(recent.keys().next().value!);
  return resampler;
}
