// How containers learn what their packets hold.

import { AudioFormat, type Codecs } from '@sampled/core';
import { framesIn, hasSignature, unsupported } from '@sampled/toolkit';
import { encodingOf, type FrameHeader, samplesPerFrame } from '@sampled/toolkit/mpeg';

/** A codec with its set-up data. */
export interface PacketCoding {
  readonly format: AudioFormat;
  readonly setup: readonly Uint8Array[];
  /** The encoder's delay, where the set-up data states it. */
  readonly delayFrames?: number;
  /** How many frames a newly reset decoder makes of these packets. */
  countFrames(packets: readonly Uint8Array[]): number;
  /** The same coding with what only a packet shows, where there is any such thing. */
  refine?(firstPacket: Uint8Array): PacketCoding;
}

/** What a file states beside the codec's set-up data. */
export interface StatedShape {
  readonly sampleRate: number;
  readonly channelCount: number;
}

export function compressedFormat(
  encoding: AudioFormat.Encoding,
  { sampleRate, channelCount }: StatedShape,
): AudioFormat {
  return new AudioFormat(encoding, sampleRate, -1, channelCount, -1, -1, false);
}

/** @throws UnsupportedAudioFileException if the set-up data is bad, or no decoder that is registered can read it. */
export function inspectCoding(codecs: Codecs, stated: AudioFormat, setup: readonly Uint8Array[]): PacketCoding {
  const codec = codecs.inspect(stated, setup);
  if (!codec) throw unsupported(`The file holds ${stated.getEncoding()}, whose decoder is in 'sampled/codecs'`);
  return {
    format: codec.format,
    setup,
    delayFrames: codec.delayFrames,
    countFrames: (packets) => framesIn(codec, packets),
  };
}

/** MPEG audio has no set-up data. Each frame's header says it all. */
export function mpegCoding(header: Pick<FrameHeader, 'version' | 'layer' | 'sampleRate' | 'channels'>): PacketCoding {
  const format = compressedFormat(encodingOf(header), { sampleRate: header.sampleRate, channelCount: header.channels });
  return { format, setup: [], countFrames: (packets) => packets.length * samplesPerFrame(header) };
}

/** ALAC's set-up data, out of the `frma` and `alac` boxes that older programs leave around it. */
export function alacConfigOf(cookie: Uint8Array): Uint8Array {
  const boxBytes = 12;
  const afterFormat = cookie.subarray(hasSignature(cookie, 'frma', 4) ? boxBytes : 0);
  return afterFormat.subarray(hasSignature(afterFormat, 'alac', 4) ? boxBytes : 0);
}
