/**
 * Adds Node's file paths, `sound.properties` file and sound devices to `sampled/core`. On Node, `sampled` already
 * includes this import.
 *
 * It also exports {@link sampled!FileInputStream FileInputStream} and
 * {@link sampled!FileOutputStream FileOutputStream}.
 *
 * @example
 * ```ts
 * import { AudioSystem } from 'sampled/core';
 * import 'sampled/formats/wav';
 * import 'sampled/providers-node';
 *
 * const file = await AudioSystem.getAudioFileFormat('drums.wav');
 * console.log(file.getFrameLength()); // 44100
 * ```
 *
 * @packageDocumentation
 */
import { registerProvider } from '@sampled/core';
import { NodeResources, PulseAudioMixerProvider, WebAudioMixerProvider } from '@sampled/providers-node';

export { FileInputStream, FileOutputStream } from '@sampled/providers-node';

// These are instances, so that every system shares them: devices and files belong to the process.
registerProvider(new NodeResources());
registerProvider(new WebAudioMixerProvider());
// The one registered last is asked first.
registerProvider(new PulseAudioMixerProvider());
