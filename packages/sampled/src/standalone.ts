export * from './browser.js';
export * from '@sampled/edit';
