import { Codecs, SoundProperties } from '@sampled/core';
import { Mp4Reader } from '@sampled/formats/mp4';
import { injected, type Providers } from './register.js';

export const mp4: Providers = [injected(Mp4Reader, Codecs, SoundProperties)];
