import { Codecs, Conversions } from '@sampled/core';
import { CafReader, CafWriter } from '@sampled/formats/caf';
import { injected, type Providers } from './register.js';

export const caf: Providers = [injected(CafReader, Codecs), injected(CafWriter, Conversions)];
