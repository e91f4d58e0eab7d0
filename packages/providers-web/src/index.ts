import { registerProvider } from '@sampled/core';
import { WebAudioMixerProvider } from './devices/mixer-provider.js';
import { WebResourceProvider } from './files/resource-provider.js';

export { FileInputStream, FileOutputStream } from './files/file-streams.js';
export * from './portable.js';

registerProvider(WebResourceProvider);
registerProvider(WebAudioMixerProvider);
