/**
 * Adds reading and writing of Core Audio Format (CAF) files, with the AAC, ADPCM and ALAC decoders.
 *
 * This import has no exports. Use it with `sampled/core`, because `sampled` already includes it.
 *
 * @example
 * ```ts
 * import { AudioFileFormat, AudioSystem } from 'sampled/core';
 * import 'sampled/formats/caf';
 * import 'sampled/providers-node';
 * import 'sampled/wav';
 *
 * const drums = await AudioSystem.getAudioInputStream('drums.wav');
 * await AudioSystem.write(drums, AudioFileFormat.Type.CAF, 'drums.caf');
 * drums.close();
 * console.log((await AudioSystem.getAudioFileFormat('drums.caf')).getFrameLength()); // 44100
 * ```
 *
 * @packageDocumentation
 */
import { aacDecoder } from '../built-in/aac.js';
import { adpcm } from '../built-in/adpcm.js';
import { alacDecoder } from '../built-in/alac.js';
import { caf } from '../built-in/caf.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(aacDecoder, adpcm, alacDecoder, caf);
