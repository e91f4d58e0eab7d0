import { registerProvider } from '@sampled/core';
import { WebAudioMixerProvider, WebResourceProvider } from '@sampled/providers-web';

export { FileInputStream, FileOutputStream } from '@sampled/providers-web';
export * from '@sampled/providers-web/portable';

// These are instances, so that every system shares them: devices belong to the page.
registerProvider(new WebResourceProvider());
registerProvider(new WebAudioMixerProvider());
