import { aacDecoder } from '../built-in/aac.js';
import { alacDecoder } from '../built-in/alac.js';
import { mp4 } from '../built-in/mp4.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(aacDecoder, alacDecoder, mp4);
