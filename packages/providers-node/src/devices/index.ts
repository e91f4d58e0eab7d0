import { registerProvider } from '@sampled/core';
import { PulseAudioMixerProvider, WebAudioMixerProvider } from './providers.js';

// The one registered last is asked first.
registerProvider(WebAudioMixerProvider);
registerProvider(PulseAudioMixerProvider);
