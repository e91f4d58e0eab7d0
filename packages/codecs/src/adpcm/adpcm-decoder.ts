import {
  AudioFormat,
  type CodecSetup,
  IOException,
  MAX_CHANNELS,
  PacketDecoder,
  type PacketTrack,
  type Steps,
  type TrackDecoder,
} from '@sampled/core';
import type { BlockCodec } from './block-codec.js';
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

/** Converts the encodings `IMA_ADPCM`, `MS_ADPCM` and `IMA4` to 16-bit PCM. A packet is one block. */
export class AdpcmDecoder extends PacketDecoder {
  override readonly name = 'adpcm';

  override getSourceEncodings(): AudioFormat.Encoding[] {
    return [...CODEC_FACTORIES.keys()].map((name) => new AudioFormat.Encoding(name));
  }

  override getDecodedBits(format: AudioFormat): number | null {
    return setUp(format) ? 16 : null;
  }

  /** A packet of IMA4 refines the one before it, so no distance is enough. */
  override getPreRollFrames(format: AudioFormat): number {
    return setUp(format)?.codec.saveState ? Infinity : 0;
  }

  override inspect(format: AudioFormat): CodecSetup | null {
    const found = setUp(format);
    return found && { format, maxPacketFrames: found.framesPerBlock };
  }

  override *createDecoder({ format }: PacketTrack): Steps<TrackDecoder> {
    const { codec, framesPerBlock } = setUp(format)!;
    const [blockBytes, channelCount] = [format.getFrameSize(), format.getChannels()];
    const room = new DataView(new ArrayBuffer(2 * codec.capacity * channelCount));
    const pcm = new Uint8Array(room.buffer, 0, 2 * framesPerBlock * channelCount);
    return {
      decode({ bytes }, startFrame) {
        const problem =
          bytes.length < blockBytes ? `it has ${bytes.length} of its ${blockBytes} bytes` : codec.decode(bytes, room);
        if (problem) {
          const place = `${Math.floor(startFrame / framesPerBlock)} (frame ${startFrame})`;
          throw new IOException(`${format.getEncoding()} block ${place} is damaged: ${problem}`, { code: 'malformed' });
        }
        return pcm;
      },
      reset: codec.saveState?.(),
      saveState: codec.saveState,
    };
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
