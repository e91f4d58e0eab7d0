import { Mp3Decoder } from '@sampled/codecs/mpeg';
import { Codecs } from '@sampled/core';
import { Mp3Reader, splitMpeg } from '@sampled/formats/mpeg';
import type { Factory, Providers } from './register.js';

const decoder: Factory = (from) => new Mp3Decoder(splitMpeg, from.resolve(Codecs));

/** The decoder alone, for other file types that hold MPEG audio. */
export const mpegDecoder: Providers = [decoder];
export const mp3: Providers = [Mp3Reader];
