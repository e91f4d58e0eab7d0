/**
 * Adds reading and writing of WAV files, with the ADPCM and GSM decoders.
 *
 * This import has no exports. Use it with `sampled/core`, because `sampled` already includes it.
 *
 * @example
 * ```ts
 * import { AudioSystem } from 'sampled/core';
 * import 'sampled/formats/wav';
 * import 'sampled/providers-node';
 *
 * const file = await AudioSystem.getAudioFileFormat('drums.wav');
 * console.log(String(file.getType())); // WAVE
 * ```
 *
 * @packageDocumentation
 */
import { adpcm } from '../built-in/adpcm.js';
import { gsm } from '../built-in/gsm.js';
import { registerBuiltIns } from '../built-in/register.js';
import { wav } from '../built-in/wav.js';

registerBuiltIns(adpcm, gsm, wav);
