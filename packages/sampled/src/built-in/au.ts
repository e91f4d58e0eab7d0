import { Conversions } from '@sampled/core';
import { AuReader, AuWriter } from '@sampled/formats/au';
import { injected, type Providers } from './register.js';

export const au: Providers = [AuReader, injected(AuWriter, Conversions)];
