export { checkArraySize } from './array-limit.js';
export { getNumericSoundProperty, getSoundProperty, loadSoundProperties } from './property-store.js';
export { SoundProperties } from './sound-properties.js';
export { System } from './system.js';
