import { AlacDecoder } from '@sampled/codecs/alac';
import { Codecs } from '@sampled/core';
import { injected, type Providers } from './register.js';

export const alacDecoder: Providers = [injected(AlacDecoder, Codecs)];
