import { aacDecoder } from '../built-in/aac.js';
import { adpcm } from '../built-in/adpcm.js';
import { alacDecoder } from '../built-in/alac.js';
import { caf } from '../built-in/caf.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(aacDecoder, adpcm, alacDecoder, caf);
