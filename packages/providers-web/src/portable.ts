// What the Node entry point exports too. Nothing here registers a provider or brings in the worklet.
export { fromAudioBuffer, toAudioBuffer } from './audio-buffer.js';
export { isSoundBlocked, onSoundBlockedChange } from './devices/blocked-state.js';
export { type UseAudioContextOptions, useAudioContext } from './devices/context-choice.js';
export { refreshMixerInfo } from './devices/device-list.js';
export { BlobOutputStream } from './files/blob-output-stream.js';
