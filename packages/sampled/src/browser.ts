import './all-formats.js';

export * from '@sampled/core';
export * from './providers-web.js';
