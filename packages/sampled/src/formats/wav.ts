import { adpcm } from '../built-in/adpcm.js';
import { gsm } from '../built-in/gsm.js';
import { registerBuiltIns } from '../built-in/register.js';
import { wav } from '../built-in/wav.js';

registerBuiltIns(adpcm, gsm, wav);
