export { AudioSystem } from './audio-system.js';
export { toPcm } from './conversion-system.js';
export { container, registerProvider } from './registry.js';
