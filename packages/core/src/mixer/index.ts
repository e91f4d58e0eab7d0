export { EngineMixer } from './engine-mixer.js';
export { getTimeline } from './engine-timeline.js';
export type { EngineLink, EngineListener, EngineMixerOptions } from './host.js';
export { OfflineMixer, type OfflineMixerOptions } from './offline-mixer.js';
export type { EngineCommand, EngineReport } from '../engine/protocol.js';
