import { Mp3Decoder, Mp3Encoder } from '@sampled/codecs/mpeg';
import { Codecs, Conversions } from '@sampled/core';
import { Mp3Reader, Mp3Writer, splitMpeg } from '@sampled/formats/mpeg';
import type { Factory, Providers } from './register.js';

const decoder: Factory = (from) => new Mp3Decoder(splitMpeg, from.resolve(Codecs));
const writer: Factory = (from) => new Mp3Writer(new Mp3Encoder(), from.resolve(Conversions));

/** The decoder alone, for other file types that hold MPEG audio. */
export const mpegDecoder: Providers = [decoder];
export const mp3: Providers = [Mp3Reader, writer];
