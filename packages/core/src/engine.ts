export { IOException, LineUnavailableException } from './lang/exceptions.js';
export { MixingEngine, type MixingEngineOptions } from './engine/mixing-engine.js';
export type { EngineCommand, EngineReport } from './engine/protocol.js';
