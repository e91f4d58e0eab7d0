import '@sampled/codecs/adpcm';
import { aiff } from '../built-in/aiff.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(aiff);
