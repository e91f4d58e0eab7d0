/**
 * Adds reading and writing of AIFF and AIFF-C files, with the ADPCM and GSM decoders.
 *
 * This import has no exports. Use it with `sampled/core`, because `sampled` already includes it.
 *
 * @example
 * ```ts
 * import { AudioFileFormat, AudioSystem } from 'sampled/core';
 * import 'sampled/formats/aiff';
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
import { adpcm } from '../built-in/adpcm.js';
import { aiff } from '../built-in/aiff.js';
import { gsm } from '../built-in/gsm.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(adpcm, gsm, aiff);
