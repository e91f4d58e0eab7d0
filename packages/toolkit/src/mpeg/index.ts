// The parts of an MPEG audio frame that both the file type and the codec read.

export * from './band-tables.js';
export * from './bands.js';
export * from './encodings.js';
export * from './frame-header.js';
export * from './side-info.js';
export * from './subband-side-info.js';
