import { flacDecoder, flacFiles } from '../built-in/flac.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(flacDecoder, flacFiles);
