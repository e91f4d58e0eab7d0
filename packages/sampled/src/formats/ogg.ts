import { flacDecoder } from '../built-in/flac.js';
import { ogg, xiphDecoder } from '../built-in/ogg.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(flacDecoder, ogg, xiphDecoder);
