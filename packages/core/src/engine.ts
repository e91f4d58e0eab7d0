export { IOException, LineUnavailableException } from './io/exceptions.js';
export { MixingEngine, type MixingEngineOptions } from './mixer/engine/mixing-engine.js';
export type { EngineCommand, EngineReport } from './mixer/protocol.js';
