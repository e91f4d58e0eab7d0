import { Conversions } from '@sampled/core';
import { AiffReader, AiffWriter } from '@sampled/formats/aiff';
import { injected, type Providers } from './register.js';

export const aiff: Providers = [AiffReader, injected(AiffWriter, Conversions)];
