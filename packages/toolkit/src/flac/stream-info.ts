import { AudioFormat } from '@sampled/core';
import { BitReader } from '../bits/bit-reader.js';
import { BitWriter } from '../bits/bit-writer.js';
import { malformed } from '../refusals.js';
import { flacChannelMask } from '../speakers.js';

export const FLAC_ENCODING_NAME = 'FLAC';
export const MAX_BLOCK_SIZE = 2 ** 16;
export const STREAM_INFO_BYTES = 34;
export const MAX_SAMPLE_RATE = 2 ** 20 - 1;
export const MAX_FLAC_CHANNELS = 8;
export const MIN_BIT_DEPTH = 4;
export const MAX_BIT_DEPTH = 32;

/** What stays the same in every frame of a stream. */
export interface AudioShape {
  sampleRate: number;
  channelCount: number;
  bitDepth: number;
}

/**
 * The STREAMINFO block (RFC 9639, section 8.2), in which 0 means unknown. In the code for FLAC, as in the RFC, a "frame" is
 * a coded block, and "samples" are counted for one channel.
 */
export interface StreamInfo extends AudioShape {
  minBlockSize: number;
  maxBlockSize: number;
  minFrameBytes: number;
  maxFrameBytes: number;
  totalSamples: number;
  md5: Uint8Array;
}

/** Parses the body of the block. */
export function parseStreamInfo(bytes: Uint8Array): StreamInfo {
  const reader = new BitReader(bytes);
  return {
    minBlockSize: reader.readUnsigned(16),
    maxBlockSize: reader.readUnsigned(16),
    minFrameBytes: reader.readUnsigned(24),
    maxFrameBytes: reader.readUnsigned(24),
    sampleRate: reader.readUnsigned(20),
    channelCount: reader.readUnsigned(3) + 1,
    bitDepth: reader.readUnsigned(5) + 1,
    totalSamples: reader.readUnsigned(36),
    md5: Uint8Array.from(bytes.subarray(18, STREAM_INFO_BYTES)),
  };
}

/**
 * Parses the body of a block that comes from a file.
 * @throws UnsupportedAudioFileException if it is cut short, or its numbers are impossible.
 */
export function checkStreamInfo(bytes: Uint8Array): StreamInfo {
  if (bytes.length < STREAM_INFO_BYTES) {
    throw malformed(`FLAC STREAMINFO block has ${bytes.length} of its ${STREAM_INFO_BYTES} bytes`);
  }
  const info = parseStreamInfo(bytes);
  if (info.sampleRate === 0) throw malformed('FLAC file has a sample rate of 0 Hz');
  if (info.bitDepth < MIN_BIT_DEPTH) {
    throw malformed(`FLAC samples have 4 to 32 bits, but the file states ${info.bitDepth}`);
  }
  return info;
}

/** STREAMINFO for audio that hasn't been seen: it states no length, no signature and no sizes of frames. */
export function provisionalStreamInfo({ sampleRate, channelCount, bitDepth }: AudioShape, blockSize = 0): StreamInfo {
  const sizes = { minBlockSize: blockSize, maxBlockSize: blockSize, minFrameBytes: 0, maxFrameBytes: 0 };
  return { sampleRate, channelCount, bitDepth, ...sizes, totalSamples: 0, md5: new Uint8Array(16) };
}

/** Builds the body of the block. */
export function buildStreamInfo(info: StreamInfo): Uint8Array {
  const writer = new BitWriter(STREAM_INFO_BYTES);
  writer.write(info.minBlockSize, 16);
  writer.write(info.maxBlockSize, 16);
  writer.write(info.minFrameBytes, 24);
  writer.write(info.maxFrameBytes, 24);
  writer.write(info.sampleRate, 20);
  writer.write(info.channelCount - 1, 3);
  writer.write(info.bitDepth - 1, 5);
  writer.write(info.totalSamples < 2 ** 36 ? info.totalSamples : 0, 36);
  writer.bytes.set(info.md5, writer.byteCount);
  return writer.bytes;
}

/** The format of undecoded FLAC. More than two channels get FLAC's default speakers, unless a mask is given. */
export function flacFormat(shape: AudioShape, known: { bitrate?: number; channelMask?: number } = {}): AudioFormat {
  const { sampleRate, bitDepth, channelCount } = shape;
  const channelMask = known.channelMask ?? (channelCount > 2 ? flacChannelMask(channelCount) : undefined);
  const properties: Record<string, unknown> = { vbr: true };
  if (known.bitrate !== undefined) properties.bitrate = known.bitrate;
  if (channelMask !== undefined) properties.channelMask = channelMask;
  const encoding = new AudioFormat.Encoding(FLAC_ENCODING_NAME);
  return new AudioFormat(encoding, sampleRate, bitDepth, channelCount, -1, -1, false, properties);
}

/** The reverse of `flacFormat`. */
export function shapeOf(format: AudioFormat): AudioShape {
  return {
    sampleRate: format.getSampleRate(),
    channelCount: format.getChannels(),
    bitDepth: format.getSampleSizeInBits(),
  };
}

/** Whether two streams or frames hold the same kind of audio. */
export function isSameShape(one: AudioShape, other: AudioShape): boolean {
  return (
    one.sampleRate === other.sampleRate && one.channelCount === other.channelCount && one.bitDepth === other.bitDepth
  );
}

/** A shape in words, for messages. */
export function describeShape({ sampleRate, bitDepth, channelCount }: AudioShape): string {
  return `${sampleRate} Hz, ${bitDepth} bit, ${channelCount} channel${channelCount === 1 ? '' : 's'}`;
}
