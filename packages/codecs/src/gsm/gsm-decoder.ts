import {
  AudioFormat,
  type CodecSetup,
  type CodecTag,
  IOException,
  PacketDecoder,
  type PacketTrack,
  type Steps,
  type TrackDecoder,
} from '@sampled/core';
import { BitReader, LowBitFirstReader, unsupported } from '@sampled/toolkit';
import { copyOfState, decodeFrame, type FieldReader, FRAME_SAMPLES, initialState } from './speech-decoder.js';

interface Packing {
  readonly blockBytes: number;
  readonly frameCount: number;
  open(block: Uint8Array): FieldReader;
}

const WAV_TAG = 0x31;
const SIGNATURE_BITS = 4;

const PACKINGS: Readonly<Record<string, Packing>> = {
  GSM0610: {
    blockBytes: 33,
    frameCount: 1,
    open(block) {
      const bits = new BitReader(block, SIGNATURE_BITS);
      return (bitCount) => bits.readUnsigned(bitCount);
    },
  },
  MS_GSM: {
    blockBytes: 65,
    frameCount: 2,
    open(block) {
      const bits = new LowBitFirstReader().load(block);
      return (bitCount) => bits.read(bitCount);
    },
  },
};

const packingOf = (format: AudioFormat): Packing => PACKINGS[String(format.getEncoding())];

/** Converts GSM 6.10 to 16-bit PCM: `GSM0610` has a frame in 33 bytes, and WAV's `MS_GSM` two in 65. */
export class GsmDecoder extends PacketDecoder {
  override readonly name = 'gsm';

  override getSourceEncodings(): AudioFormat.Encoding[] {
    return Object.keys(PACKINGS).map((name) => new AudioFormat.Encoding(name));
  }

  override getDecodedBits(format: AudioFormat): number | null {
    return format.getChannels() === 1 && format.getFrameSize() === packingOf(format).blockBytes ? 16 : null;
  }

  /** The filters feed on their own output, so no distance makes the samples exact. */
  override getPreRollFrames(): number {
    return Infinity;
  }

  override getTags(): CodecTag[] {
    return [{ container: 'wav', id: WAV_TAG, encoding: new AudioFormat.Encoding('MS_GSM') }];
  }

  override inspect(format: AudioFormat): CodecSetup {
    const { blockBytes, frameCount } = packingOf(format);
    if (this.getDecodedBits(format) === null) {
      throw unsupported(
        `GSM 6.10 of ${format.getChannels()} channels in blocks of ${format.getFrameSize()} bytes is not supported, ` +
          `only mono in blocks of ${blockBytes}`,
      );
    }
    return { format, maxPacketFrames: frameCount * FRAME_SAMPLES };
  }

  override *createDecoder({ format }: PacketTrack): Steps<TrackDecoder> {
    const { blockBytes, frameCount, open } = packingOf(format);
    const pcm = new Uint8Array(2 * frameCount * FRAME_SAMPLES);
    const view = new DataView(pcm.buffer);
    let state = initialState();
    return {
      decode({ bytes }, startFrame) {
        if (bytes.length < blockBytes) {
          const message = `GSM block at frame ${startFrame} has ${bytes.length} of its ${blockBytes} bytes`;
          throw new IOException(message, { code: 'malformed' });
        }
        const read = open(bytes);
        for (let frame = 0; frame < frameCount; frame++) decodeFrame(read, state, view, 2 * frame * FRAME_SAMPLES);
        return pcm;
      },
      reset: () => void (state = initialState()),
      saveState() {
        const saved = copyOfState(state);
        return () => void (state = copyOfState(saved));
      },
    };
  }
}
