import type { AudioFormat, AudioInputStream } from '@sampled/core';
import { IntegerDecoder } from '../shared/integer-decoder.js';
import { decodeFlac } from './decode/decoded-stream.js';
import { FLAC_ENCODING } from './flac-file.js';
import { MAX_BIT_DEPTH, MAX_FLAC_CHANNELS, MIN_BIT_DEPTH } from './stream-info.js';

/** Converts the encoding `FLAC` to PCM. */
export class FlacDecoder extends IntegerDecoder {
  override readonly name = 'flac';

  override getSourceEncodings(): AudioFormat.Encoding[] {
    return [FLAC_ENCODING];
  }

  protected override bitDepthOf(source: AudioFormat): number | null {
    const [bits, channels] = [source.getSampleSizeInBits(), source.getChannels()];
    return bits >= MIN_BIT_DEPTH && bits <= MAX_BIT_DEPTH && channels >= 1 && channels <= MAX_FLAC_CHANNELS
      ? bits
      : null;
  }

  protected override decode(format: AudioFormat, source: AudioInputStream): AudioInputStream {
    return decodeFlac(format, source);
  }
}
