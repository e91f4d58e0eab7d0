import { ByteBuilder } from './bytes/byte-builder.js';

/**
 * The identification header of mono or stereo Opus (RFC 7845, section 5.1).
 * @param inputRate - the rate that the encoder was given, or 0 if it isn't known.
 */
export function buildOpusHeader(channelCount: number, preSkipFrames: number, inputRate: number): Uint8Array {
  const [version, gain, mappingFamily] = [1, 0, 0];
  const header = new ByteBuilder('little-endian').code('OpusHead').uint8(version).uint8(channelCount);
  return header.uint16(preSkipFrames).uint32(inputRate).uint16(gain).uint8(mappingFamily).build();
}
