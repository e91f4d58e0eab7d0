export { audioFormats, type FormatConstraints } from './audio-formats.js';
export { checkProvider } from './check-provider.js';
export { type Chunking, type ChunkingConstraints, chunkings, readInChunks } from './chunkings.js';
export { assertSameAudio, type CompareOptions, compareStreams, type StreamDifference } from './compare-streams.js';
export type { CheckOptions, ProviderRule } from './kit/options.js';
export { ProviderCheckError, type ProviderReport } from './kit/report.js';
export { type AudioConstraints, type TestAudio, testAudio, type TestSignal } from './test-audio.js';
