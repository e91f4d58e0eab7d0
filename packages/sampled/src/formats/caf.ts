import '@sampled/codecs/adpcm';
import { caf } from '../built-in/caf.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(caf);
