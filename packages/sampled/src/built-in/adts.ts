import { Codecs } from '@sampled/core';
import { AdtsReader } from '@sampled/formats/adts';
import { injected, type Providers } from './register.js';

export const adts: Providers = [injected(AdtsReader, Codecs)];
