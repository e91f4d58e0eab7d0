/**
 * Adds reading and writing of Sun AU files.
 *
 * This import has no exports. Use it with `sampled/core`, because `sampled` already includes it.
 *
 * @example
 * ```ts
 * import { AudioFileFormat, AudioSystem } from 'sampled/core';
 * import 'sampled/formats/au';
 * import 'sampled/providers-node';
 * import 'sampled/wav';
 *
 * const drums = await AudioSystem.getAudioInputStream('drums.wav');
 * await AudioSystem.write(drums, AudioFileFormat.Type.AU, 'drums.au');
 * drums.close();
 * console.log((await AudioSystem.getAudioFileFormat('drums.au')).getFrameLength()); // 44100
 * ```
 *
 * @packageDocumentation
 */
import { au } from '../built-in/au.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(au);
