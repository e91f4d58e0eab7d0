export { IOException, LineUnavailableException } from './lang/exceptions.js';
export type { CommandEffect } from './engine/effect.js';
export { MixingEngine, type MixingEngineOptions } from './engine/mixing-engine.js';
export type { EngineCommand, EngineReport } from './engine/protocol.js';
