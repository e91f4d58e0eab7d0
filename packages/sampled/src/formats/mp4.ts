/**
 * Adds reading of MP4, M4A and QuickTime files, with the AAC and ALAC decoders.
 *
 * This import has no exports. Use it with `sampled/core`, because `sampled` already includes it.
 *
 * @example
 * ```ts
 * import { AudioSystem, toPcm } from 'sampled/core';
 * import 'sampled/formats/mp4';
 * import 'sampled/providers-node';
 *
 * const pcm = toPcm(await AudioSystem.getAudioInputStream('song.m4a'));
 * console.log(String(pcm.getFormat().getEncoding())); // PCM_FLOAT
 * pcm.close();
 * ```
 *
 * @packageDocumentation
 */
import { aacDecoder } from '../built-in/aac.js';
import { alacDecoder } from '../built-in/alac.js';
import { mp4 } from '../built-in/mp4.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(aacDecoder, alacDecoder, mp4);
