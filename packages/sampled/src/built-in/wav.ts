import { AudioFileReader, Codecs, Conversions } from '@sampled/core';
import { WavReader, WavWriter } from '@sampled/wav';
import { type Factory, injected, type Providers } from './register.js';

const reader: Factory = (from) =>
  new WavReader(from.resolve(Codecs), from.resolve(Conversions), () => from.resolveAll(AudioFileReader.token));

export const wav: Providers = [reader, injected(WavWriter, Conversions)];
