/**
 * Adds reading and writing of WAV files that hold PCM, float or G.711 samples. It brings no codec: for ADPCM and GSM,
 * import `sampled/formats/wav` instead.
 *
 * This import has no exports. Use it with `sampled/core`, because `sampled` already includes it.
 *
 * @example
 * ```ts
 * import { AudioSystem } from 'sampled/core';
 * import 'sampled/wav';
 * import 'sampled/providers-node';
 *
 * const file = await AudioSystem.getAudioFileFormat('drums.wav');
 * console.log(String(file.getType())); // WAVE
 * ```
 *
 * @packageDocumentation
 */
import { registerBuiltIns } from './built-in/register.js';
import { wav } from './built-in/wav.js';

registerBuiltIns(wav);
