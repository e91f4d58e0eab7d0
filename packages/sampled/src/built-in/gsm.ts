import { GsmDecoder } from '@sampled/codecs/gsm';
import { Codecs } from '@sampled/core';
import { injected, type Providers } from './register.js';

export const gsm: Providers = [injected(GsmDecoder, Codecs)];
