import { adpcm } from '../built-in/adpcm.js';
import { aiff } from '../built-in/aiff.js';
import { gsm } from '../built-in/gsm.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(adpcm, gsm, aiff);
