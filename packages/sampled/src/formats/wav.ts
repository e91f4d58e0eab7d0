import { adpcm } from '../built-in/adpcm.js';
import { registerBuiltIns } from '../built-in/register.js';
import { wav } from '../built-in/wav.js';

registerBuiltIns(adpcm, wav);
