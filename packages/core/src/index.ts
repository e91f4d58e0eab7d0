export * from './io/index.js';
export * from './format/index.js';
export * from './convert/index.js';
export * from './line/index.js';
export * from './mixer/index.js';
export * from './spi/index.js';
export * from './system/index.js';
