/**
 * Adds reading of WebM and Matroska files, with the Opus, Vorbis, AAC and FLAC decoders, and writing of WebM with Opus.
 * Opus needs optional packages: `@audio/decode-opus` to decode, and `libopus-wasm` to encode.
 *
 * This import has no exports. Use it with `sampled/core`, because `sampled` already includes it.
 *
 * @example
 * ```ts
 * import { AudioSystem } from 'sampled/core';
 * import 'sampled/formats/matroska';
 * import 'sampled/providers-node';
 *
 * const file = await AudioSystem.getAudioFileFormat('recording.webm');
 * console.log(String(file.getType())); // WEBM
 * ```
 *
 * @packageDocumentation
 */
import { aacDecoder } from '../built-in/aac.js';
import { flacDecoder } from '../built-in/flac.js';
import { matroska } from '../built-in/matroska.js';
import { xiphDecoder } from '../built-in/ogg.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(aacDecoder, flacDecoder, xiphDecoder, matroska);
