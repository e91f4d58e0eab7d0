import { au } from '../built-in/au.js';
import { registerBuiltIns } from '../built-in/register.js';

registerBuiltIns(au);
