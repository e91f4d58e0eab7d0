/**
 * Adds reading and writing of AIFF, AU and CAF files that hold PCM, float or G.711 samples. It brings no codec.
 *
 * This import has no exports. Use it with `sampled/core`, because `sampled` already includes it.
 *
 * @example
 * ```ts
 * import { AudioFileFormat, AudioSystem } from 'sampled/core';
 * import 'sampled/containers';
 * import 'sampled/providers-node';
 * import 'sampled/wav';
 *
 * const drums = await AudioSystem.getAudioInputStream('drums.wav');
 * await AudioSystem.write(drums, AudioFileFormat.Type.AIFF, 'drums.aif');
 * drums.close();
 * console.log((await AudioSystem.getAudioFileFormat('drums.aif')).getFrameLength()); // 44100
 * ```
 *
 * @packageDocumentation
 */
import { aiff } from './built-in/aiff.js';
import { au } from './built-in/au.js';
import { caf } from './built-in/caf.js';
import { registerBuiltIns } from './built-in/register.js';

registerBuiltIns(caf, aiff, au);
