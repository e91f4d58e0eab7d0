import type { EngineCommand } from '@sampled/core/engine';

export const PROCESSOR_NAME = 'sampled-engine';

/** From the page to the worklet. The way back carries nothing but the engine's reports. */
export type WorkletMessage = { command: EngineCommand } | { latencyFrames: number } | { close: true };
