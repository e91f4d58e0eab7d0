import './all-formats.js';

export * from '@sampled/core';
export * from '@sampled/providers-node';
export * from '@sampled/providers-web/portable';
