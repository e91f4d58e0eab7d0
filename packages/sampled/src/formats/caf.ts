import { adpcm } from '../built-in/adpcm.js';
import { caf } from '../built-in/caf.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(adpcm, caf);
