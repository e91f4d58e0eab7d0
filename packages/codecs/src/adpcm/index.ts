import { registerProvider } from '@sampled/core';
import { AdpcmDecoder } from './adpcm-decoder.js';

registerProvider(AdpcmDecoder);
