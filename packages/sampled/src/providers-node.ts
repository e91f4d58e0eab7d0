import { registerProvider } from '@sampled/core';
import { NodeResources, PulseAudioMixerProvider, WebAudioMixerProvider } from '@sampled/providers-node';

export { FileInputStream, FileOutputStream } from '@sampled/providers-node';

// These are instances, so that every system shares them: devices and files belong to the process.
registerProvider(new NodeResources());
registerProvider(new WebAudioMixerProvider());
// The one registered last is asked first.
registerProvider(new PulseAudioMixerProvider());
