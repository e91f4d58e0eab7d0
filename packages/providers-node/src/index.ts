export * from './files/index.js';
export * from './devices/index.js';
