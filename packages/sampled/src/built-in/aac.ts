import { AacDecoder } from '@sampled/codecs/aac';
import { Codecs } from '@sampled/core';
import { injected, type Providers } from './register.js';

export const aacDecoder: Providers = [injected(AacDecoder, Codecs)];
