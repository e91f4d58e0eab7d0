import { Codecs, Conversions } from '@sampled/core';
import { WavReader, WavWriter } from '@sampled/wav';
import { injected, type Providers } from './register.js';

export const wav: Providers = [injected(WavReader, Codecs), injected(WavWriter, Conversions)];
