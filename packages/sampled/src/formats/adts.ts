/**
 * Adds reading of `.aac` files, which hold AAC in ADTS frames, with the AAC decoder.
 *
 * This import has no exports. Use it with `sampled/core`, because `sampled` already includes it.
 *
 * @example
 * ```ts
 * import { AudioSystem, toPcm } from 'sampled/core';
 * import 'sampled/formats/adts';
 * import 'sampled/providers-node';
 *
 * const pcm = toPcm(await AudioSystem.getAudioInputStream('song.aac'));
 * console.log(String(pcm.getFormat().getEncoding())); // PCM_FLOAT
 * pcm.close();
 * ```
 *
 * @packageDocumentation
 */
import { aacDecoder } from '../built-in/aac.js';
import { adts } from '../built-in/adts.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(aacDecoder, adts);
