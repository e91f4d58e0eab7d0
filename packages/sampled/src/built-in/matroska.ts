import { OpusEncoder } from '@sampled/codecs/opus';
import { Codecs, Conversions } from '@sampled/core';
import { MatroskaReader, WebmWriter } from '@sampled/formats/matroska';
import { parseFormatChunk } from '@sampled/wav';
import type { Factory, Providers } from './register.js';

const reader: Factory = (from) => {
  const codecs = from.resolve(Codecs);
  return new MatroskaReader(codecs, (bytes) => {
    const { format, slotFormat, track } = parseFormatChunk(bytes, 'little-endian', codecs);
    return { format: slotFormat ?? format, setup: track?.setup ?? [] };
  });
};
const writer: Factory = (from) => new WebmWriter(new OpusEncoder(), from.resolve(Conversions));

export const matroska: Providers = [reader, writer];
