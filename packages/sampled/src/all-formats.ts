import '@sampled/codecs';
import { aiff } from './built-in/aiff.js';
import { au } from './built-in/au.js';
import { caf } from './built-in/caf.js';
import { registerBuiltIns } from './built-in/register.js';
import { wav } from './built-in/wav.js';

registerBuiltIns(caf, aiff, au, wav);
