import './all-formats.js';

export * from '@sampled/core';
export * from '@sampled/providers-web';
