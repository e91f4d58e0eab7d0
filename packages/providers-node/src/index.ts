export { PulseAudioMixerProvider, WebAudioMixerProvider } from './devices/providers.js';
export { FileInputStream } from './files/file-input-stream.js';
export { FileOutputStream } from './files/file-output-stream.js';
export { NodeResources } from './files/node-resources.js';
