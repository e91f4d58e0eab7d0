import { aacDecoder } from '../built-in/aac.js';
import { flacDecoder } from '../built-in/flac.js';
import { matroska } from '../built-in/matroska.js';
import { xiphDecoder } from '../built-in/ogg.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(aacDecoder, flacDecoder, xiphDecoder, matroska);
