export * from './es-descriptor.js';
export * from './setup.js';
