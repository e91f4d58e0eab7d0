import { FlacEncoder } from '@sampled/codecs/flac';
import { OpusEncoder } from '@sampled/codecs/opus';
import { XiphDecoder } from '@sampled/codecs/xiph';
import { Codecs, Conversions } from '@sampled/core';
import { OggFileReader, OggFlacWriter, OggOpusWriter, splitOgg } from '@sampled/formats/ogg';
import { type Factory, injected, type Providers } from './register.js';

const decoder: Factory = (from) => {
  const codecs = from.resolve(Codecs);
  return new XiphDecoder((source) => splitOgg(source, codecs), codecs);
};
const opusWriter: Factory = (from) => new OggOpusWriter(new OpusEncoder(), from.resolve(Conversions));
const flacWriter: Factory = () => new OggFlacWriter(new FlacEncoder());

/** The decoder of Vorbis and Opus alone, for other file types that hold them. */
export const xiphDecoder: Providers = [decoder];
export const ogg: Providers = [injected(OggFileReader, Codecs), flacWriter, opusWriter];
