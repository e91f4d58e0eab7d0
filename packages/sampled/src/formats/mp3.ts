/**
 * Adds reading of MP3, MP2 and MP1 files, with their decoder. It also adds writing of MP3, which needs the optional
 * package `wasm-media-encoders`.
 *
 * This import has no exports. Use it with `sampled/core`, because `sampled` already includes it.
 *
 * @example
 * ```ts
 * import { AudioSystem, toPcm } from 'sampled/core';
 * import 'sampled/formats/mp3';
 * import 'sampled/providers-node';
 *
 * const pcm = toPcm(await AudioSystem.getAudioInputStream('song.mp3'));
 * console.log(String(pcm.getFormat().getEncoding())); // PCM_FLOAT
 * pcm.close();
 * ```
 *
 * @packageDocumentation
 */
import { mp3, mpegDecoder } from '../built-in/mp3.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(mp3, mpegDecoder);
