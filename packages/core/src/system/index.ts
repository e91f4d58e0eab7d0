export { AudioSystem } from './audio-system.js';
export type { AudioSystemInstance, AudioSystemOptions } from './audio-system-instance.js';
export { Conversions } from './conversions.js';
export { createAudioSystem } from './create-audio-system.js';
export { container, registerProvider, toPcm } from './default-system.js';
export { Mixers } from './mixers.js';
