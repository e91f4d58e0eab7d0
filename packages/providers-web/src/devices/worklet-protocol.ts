import type { EngineCommand } from '@sampled/core/engine';
import type { CapturedBlock } from './track-reader.js';

export const PROCESSOR_NAME = 'sampled-engine';

/** From the page to the worklet. The way back carries nothing but the engine's reports. */
export type WorkletMessage =
  { command: EngineCommand } | { captured: CapturedBlock } | { latencyFrames: number } | { close: true };
