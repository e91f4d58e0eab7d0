export { EngineMixer } from './engine-mixer.js';
export type { EngineLink, EngineListener, EngineMixerOptions } from './host.js';
export { OfflineMixer, type OfflineMixerOptions } from './offline-mixer.js';
export type { EngineCommand, EngineReport } from '../engine/protocol.js';
