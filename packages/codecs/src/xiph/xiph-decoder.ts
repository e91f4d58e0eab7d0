import { AudioFormat, type CodecSetup, type PacketTrack, type Steps, type TrackDecoder } from '@sampled/core';
import { opus } from '../opus/codec.js';
import { SplittingDecoder } from '../shared/splitting-decoder.js';
import type { XiphCodec } from '../shared/xiph-codec.js';
import { vorbis } from '../vorbis/codec.js';

const CODECS = [vorbis, opus];

const codecOf = (format: AudioFormat): XiphCodec =>
  CODECS.find(({ encodingName }) => encodingName === String(format.getEncoding()))!;

/** Decodes Vorbis and Opus. They are one provider, because properties know them under one name. */
export class XiphDecoder extends SplittingDecoder {
  override readonly name = 'ogg';

  override getSourceEncodings(): AudioFormat.Encoding[] {
    return CODECS.map(({ encodingName }) => new AudioFormat.Encoding(encodingName));
  }

  override decodesToFloats(): boolean {
    return true;
  }

  override getDecodedBits(format: AudioFormat): number | null {
    return format.getSampleRate() > 0 ? 32 : null;
  }

  override getPreRollFrames(format: AudioFormat): number {
    return codecOf(format).preRollFrames;
  }

  override inspect(format: AudioFormat, setup: readonly Uint8Array[]): CodecSetup {
    return codecOf(format).inspect(setup);
  }

  override *createDecoder({ format, setup }: PacketTrack): Steps<TrackDecoder> {
    return yield* codecOf(format).createDecoder(setup);
  }
}
