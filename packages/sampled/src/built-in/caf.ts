import { CafReader } from '@sampled/formats/caf';
import type { Providers } from './register.js';

export const caf: Providers = [CafReader];
