import { AdpcmDecoder } from '@sampled/codecs/adpcm';
import { Codecs } from '@sampled/core';
import { injected, type Providers } from './register.js';

export const adpcm: Providers = [injected(AdpcmDecoder, Codecs)];
