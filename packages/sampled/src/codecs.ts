import { adpcm } from './built-in/adpcm.js';
import { flacDecoder, flacFiles } from './built-in/flac.js';
import { mp3 } from './built-in/mp3.js';
import { ogg } from './built-in/ogg.js';
import { registerBuiltIns } from './built-in/register.js';

registerBuiltIns(adpcm, flacDecoder, flacFiles, mp3, ogg);
