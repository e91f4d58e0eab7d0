import { aacDecoder } from '../built-in/aac.js';
import { adts } from '../built-in/adts.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(aacDecoder, adts);
