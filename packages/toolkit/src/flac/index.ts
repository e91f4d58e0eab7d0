// The parts of FLAC that both the file type and the codec read and write.

export * from './frame.js';
export * from './frame-header.js';
export * from './stream-info.js';
