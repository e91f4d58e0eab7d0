export { AudioSystem } from './audio-system.js';
export { toPcm } from './conversion-system.js';
export { container } from './container.js';
export { registerProvider } from './registry.js';
