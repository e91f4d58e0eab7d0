/**
 * Adds reading and writing of FLAC files, with the FLAC decoder.
 *
 * This import has no exports. Use it with `sampled/core`, because `sampled` already includes it.
 *
 * @example
 * ```ts
 * import { AudioSystem, toPcm } from 'sampled/core';
 * import 'sampled/formats/flac';
 * import 'sampled/providers-node';
 *
 * const pcm = toPcm(await AudioSystem.getAudioInputStream('song.flac'));
 * console.log(String(pcm.getFormat().getEncoding())); // PCM_SIGNED
 * pcm.close();
 * ```
 *
 * @packageDocumentation
 */
import { flacDecoder, flacFiles } from '../built-in/flac.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(flacDecoder, flacFiles);
