import { Codecs } from '@sampled/core';
import { CafReader } from '@sampled/formats/caf';
import { injected, type Providers } from './register.js';

export const caf: Providers = [injected(CafReader, Codecs)];
