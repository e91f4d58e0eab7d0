import { mp3 } from '../built-in/mp3.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(mp3);
