export { WebAudioMixerProvider } from './devices/mixer-provider.js';
export { FileInputStream, FileOutputStream } from './files/file-streams.js';
export { WebResourceProvider } from './files/resource-provider.js';
