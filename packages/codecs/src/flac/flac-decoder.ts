import {
  AudioFormat,
  type AudioInputStream,
  type Codecs,
  type CodecSetup,
  IOException,
  type PacketTrack,
  type SoundProperties,
  type Steps,
  type TrackDecoder,
} from '@sampled/core';
import {
  type AudioShape,
  checkStreamInfo,
  FLAC_ENCODING_NAME,
  flacFormat,
  type FlacPacket,
  MAX_BIT_DEPTH,
  MAX_BLOCK_SIZE,
  MAX_FLAC_CHANNELS,
  MIN_BIT_DEPTH,
  parseFrameHeader,
  shapeOf,
} from '@sampled/toolkit/flac';
import { getSetting } from '@sampled/toolkit/settings';
import { type PacketSplitter, SplittingDecoder } from '../shared/splitting-decoder.js';
import { FrameDecoder } from './decode/frame-decoder.js';
import { SignatureCheck } from './decode/signature-check.js';

/** Decodes FLAC to PCM of the same depth. A packet is a frame, and the set-up data, if any, is STREAMINFO's body. */
export class FlacDecoder extends SplittingDecoder {
  override readonly name = 'flac';
  #verifiesMd5: () => boolean;
  readonly #copy: () => FlacDecoder;

  constructor(split: PacketSplitter, properties: SoundProperties, codecs?: Codecs) {
    super(split, codecs);
    this.#verifiesMd5 = () => getSetting('sampled.flac.verifyMd5', properties);
    this.#copy = () => new FlacDecoder(split, properties, codecs);
  }

  override getSourceEncodings(): AudioFormat.Encoding[] {
    return [new AudioFormat.Encoding(FLAC_ENCODING_NAME)];
  }

  override getDecodedBits(format: AudioFormat): number | null {
    const bits = format.getSampleSizeInBits();
    return bits >= MIN_BIT_DEPTH && bits <= MAX_BIT_DEPTH && format.getChannels() <= MAX_FLAC_CHANNELS ? bits : null;
  }

  override inspect(_format: AudioFormat, [streamInfo]: readonly Uint8Array[]): CodecSetup | null {
    if (!streamInfo) return null;
    const info = checkStreamInfo(streamInfo);
    const blockSizeOf = (packet: Uint8Array): number => {
      const header = parseFrameHeader(packet, info);
      return header.kind === 'header' ? header.blockSize : 0;
    };
    return {
      format: flacFormat(info),
      maxPacketFrames: info.maxBlockSize || MAX_BLOCK_SIZE,
      countFrames: (packets) => packets.reduce((sum, packet) => sum + blockSizeOf(packet), 0),
    };
  }

  /** The setting counts as it is now, although the stream makes its decoder only on the first read. */
  override getAudioInputStream(target: AudioFormat | AudioFormat.Encoding, source: AudioInputStream): AudioInputStream {
    const verifiesMd5 = this.#verifiesMd5();
    const fixed = this.#copy();
    fixed.#verifiesMd5 = () => verifiesMd5;
    return super.getAudioInputStream.call(fixed, target, source);
  }

  override *createDecoder({ format, setup: [streamInfo] }: PacketTrack): Steps<TrackDecoder> {
    const isChecked = streamInfo && this.#verifiesMd5();
    return new FlacTrackDecoder(shapeOf(format), isChecked ? SignatureCheck.of(checkStreamInfo(streamInfo)) : null);
  }
}

class FlacTrackDecoder implements TrackDecoder {
  readonly #frames: FrameDecoder;
  readonly #signature: SignatureCheck | null;
  #moved = new Uint8Array(0);

  constructor(shape: AudioShape, signature: SignatureCheck | null) {
    this.#frames = new FrameDecoder(shape);
    this.#signature = signature;
  }

  decode(packet: FlacPacket, startFrame: number): Uint8Array {
    const frame = packet.frame ?? this.#frames.parse(packet.bytes);
    if (frame.kind !== 'frame') {
      const reason = frame.kind === 'damaged' ? frame.reason : `it needs more than its ${packet.bytes.length} bytes`;
      throw new IOException(`FLAC frame at sample ${startFrame} can't be decoded: ${reason}`, { code: 'malformed' });
    }
    const { blockSize, bitDepth } = frame.header;
    this.#signature?.add(frame.pcm, startFrame, startFrame + blockSize);
    return bitDepth % 8 === 0 ? frame.pcm : this.#moveToTop(frame.pcm, bitDepth);
  }

  /** An `AudioFormat` has samples that don't fill their bytes at the top. */
  #moveToTop(pcm: Uint8Array, bitDepth: number): Uint8Array {
    if (this.#moved.length !== pcm.length) this.#moved = new Uint8Array(pcm.length);
    const moved = this.#moved;
    const sampleBytes = Math.ceil(bitDepth / 8);
    const unusedBits = 8 * sampleBytes - bitDepth;
    for (let i = 0; i < pcm.length;) {
      for (let carry = 0, end = i + sampleBytes; i < end; i++) {
        carry = (pcm[i] << unusedBits) | (carry >> 8);
        moved[i] = carry;
      }
    }
    return moved;
  }
}
