/**
 * Adds FLAC, MP3 and Ogg files, and every decoder: AAC, ADPCM, ALAC, FLAC, GSM, MPEG audio, Opus and Vorbis. Opus needs
 * the optional package `@audio/decode-opus`.
 *
 * This import has no exports. Use it with `sampled/core`, because `sampled` already includes it.
 *
 * @example
 * ```ts
 * import { AudioSystem, toPcm } from 'sampled/core';
 * import 'sampled/codecs';
 * import 'sampled/providers-node';
 *
 * const pcm = toPcm(await AudioSystem.getAudioInputStream('song.flac'));
 * console.log(String(pcm.getFormat().getEncoding())); // PCM_SIGNED
 * pcm.close();
 * ```
 *
 * @packageDocumentation
 */
import { aacDecoder } from './built-in/aac.js';
import { adpcm } from './built-in/adpcm.js';
import { alacDecoder } from './built-in/alac.js';
import { flacDecoder, flacFiles } from './built-in/flac.js';
import { gsm } from './built-in/gsm.js';
import { mp3, mpegDecoder } from './built-in/mp3.js';
import { ogg, xiphDecoder } from './built-in/ogg.js';
import { registerBuiltIns } from './built-in/register.js';

registerBuiltIns(aacDecoder, adpcm, alacDecoder, gsm, flacDecoder, flacFiles, mp3, mpegDecoder, ogg, xiphDecoder);
