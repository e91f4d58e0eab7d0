import './all-formats.js';

export * from '@sampled/core';
export * from './providers-node.js';
export * from '@sampled/providers-web/portable';
