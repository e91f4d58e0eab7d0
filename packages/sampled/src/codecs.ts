import { aacDecoder } from './built-in/aac.js';
import { adpcm } from './built-in/adpcm.js';
import { alacDecoder } from './built-in/alac.js';
import { flacDecoder, flacFiles } from './built-in/flac.js';
import { gsm } from './built-in/gsm.js';
import { mp3, mpegDecoder } from './built-in/mp3.js';
import { ogg, xiphDecoder } from './built-in/ogg.js';
import { registerBuiltIns } from './built-in/register.js';

registerBuiltIns(aacDecoder, adpcm, alacDecoder, gsm, flacDecoder, flacFiles, mp3, mpegDecoder, ogg, xiphDecoder);
