/**
 * Adds reading of Ogg files, with the Vorbis, Opus and FLAC decoders, and writing of Ogg files with FLAC or Opus. Opus
 * needs optional packages: `@audio/decode-opus` to decode, and `libopus-wasm` to encode.
 *
 * This import has no exports. Use it with `sampled/core`, because `sampled` already includes it.
 *
 * @example
 * ```ts
 * import { AudioSystem, toPcm } from 'sampled/core';
 * import 'sampled/formats/ogg';
 * import 'sampled/providers-node';
 *
 * const pcm = toPcm(await AudioSystem.getAudioInputStream('song.ogg'));
 * console.log(String(pcm.getFormat().getEncoding())); // PCM_FLOAT
 * pcm.close();
 * ```
 *
 * @packageDocumentation
 */
import { flacDecoder } from '../built-in/flac.js';
import { ogg, xiphDecoder } from '../built-in/ogg.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(flacDecoder, ogg, xiphDecoder);
