// ALAC's set-up data, the ALACSpecificConfig of Apple's "magic cookie".

import { Speaker } from '@sampled/core';
import { ByteCursor, layoutOf, malformed, overLimit, type SpeakerLayout, unsupported } from '@sampled/toolkit';

const CONFIG_BYTES = 24;
/** Encoders write 4096, and Apple's decoder takes 16,384. */
export const MAX_PACKET_FRAMES = 65_536;
/** With the nine bits of a prefix, a longer suffix would not fit the bits that are read at a time. */
const MAX_SUFFIX_BITS = 24;

export const BIT_DEPTHS = [16, 20, 24, 32];
export const MAX_ALAC_CHANNELS = 8;

export interface AlacConfig {
  /** The frames in every packet that doesn't state its own count. */
  readonly packetFrames: number;
  readonly bitDepth: number;
  /** How fast the Golomb code's running mean follows the residuals, in 512ths. */
  readonly meanRate: number;
  readonly initialMean: number;
  readonly maxSuffixBits: number;
  readonly channelCount: number;
  /** 0 where it isn't stated. */
  readonly bitrate: number;
  readonly sampleRate: number;
}

/** @throws UnsupportedAudioFileException if it is malformed, or of a version or depth that we lack. */
export function parseConfig(bytes: Uint8Array = new Uint8Array(0)): AlacConfig {
  const cursor = new ByteCursor(bytes, 'ALAC set-up data').require(CONFIG_BYTES);
  const packetFrames = cursor.uint32();
  const version = cursor.uint8();
  const [bitDepth, meanRate, initialMean, maxSuffixBits, channelCount] = cursor.bytes(5);
  cursor.skip(6); // the longest run of zeros, and the largest packet
  const bitrate = cursor.uint32();
  const sampleRate = cursor.uint32();

  const states = (what: string): string => `ALAC set-up data states ${what}`;
  if (version !== 0) throw unsupported(states(`version ${version}, but only 0 is supported`));
  if (!BIT_DEPTHS.includes(bitDepth)) throw unsupported(states(`${bitDepth} bits, but ALAC has 16, 20, 24 or 32`));
  if (channelCount < 1 || channelCount > MAX_ALAC_CHANNELS) {
    throw malformed(states(`${channelCount} channels, but ALAC has 1 to ${MAX_ALAC_CHANNELS}`));
  }
  if (packetFrames < 1 || packetFrames > MAX_PACKET_FRAMES) {
    const refusal = packetFrames < 1 ? malformed : overLimit;
    throw refusal(states(`packets of ${packetFrames} frames; 1 to ${MAX_PACKET_FRAMES} are supported`));
  }
  if (maxSuffixBits > MAX_SUFFIX_BITS) throw malformed(states(`Golomb codes of ${maxSuffixBits} bits`));
  return { packetFrames, bitDepth, meanRate, initialMean, maxSuffixBits, channelCount, bitrate, sampleRate };
}

/** ALAC has one layout for each count of channels. */
export function speakerLayout(channelCount: number): SpeakerLayout {
  const { FRONT_CENTER: centre, BACK_CENTER: back, LOW_FREQUENCY: low } = Speaker;
  const front = [Speaker.FRONT_LEFT, Speaker.FRONT_RIGHT];
  const rear = [Speaker.BACK_LEFT, Speaker.BACK_RIGHT];
  const inner = [Speaker.FRONT_LEFT_OF_CENTER, Speaker.FRONT_RIGHT_OF_CENTER];
  const layouts = [
    [centre],
    front,
    [centre, ...front],
    [centre, ...front, back],
    [centre, ...front, ...rear],
    [centre, ...front, ...rear, low],
    [centre, ...front, ...rear, back, low],
    [centre, ...inner, ...front, ...rear, low],
  ];
  return layoutOf(layouts[channelCount - 1]);
}
