import '@sampled/codecs/adpcm';
import { registerBuiltIns } from '../built-in/register.js';
import { wav } from '../built-in/wav.js';

registerBuiltIns(wav);
