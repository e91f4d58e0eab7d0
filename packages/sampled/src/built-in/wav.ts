import { Conversions } from '@sampled/core';
import { WavReader, WavWriter } from '@sampled/wav';
import { injected, type Providers } from './register.js';

export const wav: Providers = [WavReader, injected(WavWriter, Conversions)];
