import { FlacDecoder, FlacEncoder, FlacFrameParser } from '@sampled/codecs/flac';
import { Codecs, SoundProperties } from '@sampled/core';
import { FlacReader, FlacWriter, splitFlac } from '@sampled/formats/flac';
import type { Factory, Providers } from './register.js';

const reader: Factory = () => new FlacReader(FlacFrameParser);
const writer: Factory = () => new FlacWriter(new FlacEncoder());
const decoder: Factory = (from) =>
  new FlacDecoder((source) => splitFlac(source, FlacFrameParser), from.resolve(SoundProperties), from.resolve(Codecs));

/** The decoder alone, for other file types that hold FLAC. */
export const flacDecoder: Providers = [decoder];
export const flacFiles: Providers = [reader, writer];
