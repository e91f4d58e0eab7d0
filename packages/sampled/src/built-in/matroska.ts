import { Codecs } from '@sampled/core';
import { MatroskaReader } from '@sampled/formats/matroska';
import { parseFormatChunk } from '@sampled/wav';
import type { Factory, Providers } from './register.js';

const reader: Factory = (from) => {
  const codecs = from.resolve(Codecs);
  return new MatroskaReader(codecs, (bytes) => {
    const { format, slotFormat, track } = parseFormatChunk(bytes, 'little-endian', codecs);
    return { format: slotFormat ?? format, setup: track?.setup ?? [] };
  });
};

export const matroska: Providers = [reader];
