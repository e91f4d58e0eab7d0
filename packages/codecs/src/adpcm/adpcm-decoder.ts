import { AudioFormat, MAX_CHANNELS, type AudioInputStream } from '@sampled/core';
import { IntegerDecoder } from '../shared/integer-decoder.js';
import type { BlockCodec } from './block-codec.js';
import { DecodedStream } from './decoded-stream.js';
import { createAppleImaCodec, createWavImaCodec } from './ima.js';
import { createMicrosoftCodec } from './microsoft.js';

/** The most that a WAV header can state. */
const MAX_BLOCK_BYTES = 0xffff;

const CODEC_FACTORIES = new Map<
  string,
  (blockBytes: number, channelCount: number, coefficients: unknown) => BlockCodec
>([
  ['IMA_ADPCM', createWavImaCodec],
  ['MS_ADPCM', createMicrosoftCodec],
  ['IMA4', createAppleImaCodec],
]);

/** Converts the encodings `IMA_ADPCM`, `MS_ADPCM` and `IMA4`, whose frames are blocks, to 16-bit PCM. */
export class AdpcmDecoder extends IntegerDecoder {
  override readonly name = 'adpcm';

  override getSourceEncodings(): AudioFormat.Encoding[] {
    return [...CODEC_FACTORIES.keys()].map((name) => new AudioFormat.Encoding(name));
  }

  protected override bitDepthOf(source: AudioFormat): number | null {
    return setUp(source) ? 16 : null;
  }

  protected override decode(format: AudioFormat, source: AudioInputStream): AudioInputStream {
    const { codec, framesPerBlock } = setUp(source.getFormat())!;
    return new DecodedStream(format, source, codec, framesPerBlock);
  }
}

/** Null if the format's numbers don't describe a block of 4-bit codes. */
function setUp(format: AudioFormat): { codec: BlockCodec; framesPerBlock: number } | null {
  const [blockBytes, channelCount] = [format.getFrameSize(), format.getChannels()];
  if (![4, -1].includes(format.getSampleSizeInBits())) return null;
  if (channelCount < 1 || channelCount > MAX_CHANNELS || blockBytes < 1 || blockBytes > MAX_BLOCK_BYTES) return null;
  const codec = CODEC_FACTORIES.get(String(format.getEncoding()))!(
    blockBytes,
    channelCount,
    format.getProperty('coefficients'),
  );
  const framesPerBlock = Number(format.getProperty('samplesPerBlock') ?? codec.capacity);
  return Number.isInteger(framesPerBlock) && framesPerBlock >= 1 && framesPerBlock <= codec.capacity
    ? { codec, framesPerBlock }
    : null;
}
