import { XiphDecoder } from '@sampled/codecs/xiph';
import { Codecs } from '@sampled/core';
import { OggFileReader, splitOgg } from '@sampled/formats/ogg';
import { type Factory, injected, type Providers } from './register.js';

const decoder: Factory = (from) => {
  const codecs = from.resolve(Codecs);
  return new XiphDecoder((source) => splitOgg(source, codecs), codecs);
};

/** The decoder of Vorbis and Opus alone, for other file types that hold them. */
export const xiphDecoder: Providers = [decoder];
export const ogg: Providers = [injected(OggFileReader, Codecs)];
