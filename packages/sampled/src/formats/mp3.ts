import { mp3, mpegDecoder } from '../built-in/mp3.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(mp3, mpegDecoder);
