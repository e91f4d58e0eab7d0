export { preload } from './preload.js';
export { type OutputTransaction, ResourceProvider } from './resource-provider.js';
export { Resources } from './resources.js';
export type { AudioSource, AudioTarget } from './sources.js';
