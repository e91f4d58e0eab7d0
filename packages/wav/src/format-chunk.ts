import { AudioFormat, AudioSystem, MAX_CHANNELS } from '@sampled/core';
import { refuse, viewOf } from './chunks.js';
import { describeTag, FormatTag, GUID_TAIL } from './format-tags.js';

/** What a `fmt ` chunk says. */
export interface FormatChunk {
  format: AudioFormat;
  /** Set where plain 24-bit PCM is stored in 4-byte slots, which `format` describes as packed. */
  hasWideSlots: boolean;
}

/** The end of the GUIDs that mark Ambisonic B-format, whose samples are ordinary ones. */
const AMBISONIC_GUID_END = 0xca000000;
const { Encoding } = AudioFormat;

/** @throws UnsupportedAudioFileException if the chunk is impossible, or names an encoding that can't be read. */
export function parseFormatChunk(bytes: Uint8Array, bigEndian: boolean): FormatChunk {
  if (bytes.length < 16) refuse(`has a fmt chunk of ${bytes.length} bytes, where 16 are needed`);
  const view = viewOf(bytes);
  const uint16 = (offset: number): number => (offset + 2 <= bytes.length ? view.getUint16(offset, !bigEndian) : 0);
  const channels = uint16(2);
  const rate = view.getUint32(4, !bigEndian);
  const byteRate = view.getUint32(8, !bigEndian);
  const blockAlign = uint16(12);
  const bits = uint16(14);
  if (channels < 1 || channels > MAX_CHANNELS) refuse(`has ${channels} channels, but 1 to ${MAX_CHANNELS} can be read`);
  if (rate === 0) refuse('has a sample rate of 0 Hz');

  const properties: Record<string, unknown> = {};
  let tag = uint16(0);
  const isExtensible = tag === FormatTag.extensible;
  if (isExtensible) {
    if (bytes.length < 40) refuse(`has an extensible fmt chunk of ${bytes.length} bytes, where 40 are needed`);
    if (view.getUint32(36) !== AMBISONIC_GUID_END && GUID_TAIL.slice(6).some((byte, i) => byte !== bytes[32 + i])) {
      const guid = Array.from(bytes.subarray(24, 40), (byte) => byte.toString(16).padStart(2, '0')).join('');
      refuse(`holds an unknown encoding (GUID bytes ${guid}), which is not supported`);
    }
    // In RIFX, some programs swap the tag as 16 bits and some as 32.
    tag = uint16(24) || uint16(26);
    properties.channelMask = view.getUint32(20, !bigEndian);
  }

  // The frame size follows from the sample size: the block alignment and byte rate are too often wrong.
  const samples = (encoding: AudioFormat.Encoding, sampleBits: number, hasWideSlots = false): FormatChunk => {
    const frameSize = Math.ceil(sampleBits / 8) * channels;
    const isBigEndian = bigEndian && sampleBits > 8;
    const format = new AudioFormat(encoding, rate, sampleBits, channels, frameSize, rate, isBigEndian, properties);
    return { format, hasWideSlots };
  };
  const compressed = (name: string, sampleBits: number, frameSize: number, frameRate: number): FormatChunk => ({
    format: new AudioFormat(
      new Encoding(name),
      rate,
      sampleBits,
      channels,
      frameSize,
      frameRate,
      bigEndian,
      properties,
    ),
    hasWideSlots: false,
  });
  const adpcm = (name: string, mostSamples: number): FormatChunk => {
    if (bits !== 4) refuse(`holds ${bits}-bit ${name}, but only 4 bits are supported`);
    if (mostSamples < 2) refuse(`has ${name} blocks of ${blockAlign} bytes, too small for ${channels} channels`);
    const stated = uint16(18);
    const samplesPerBlock = stated >= 2 && stated < mostSamples && !isExtensible ? stated : mostSamples;
    properties.samplesPerBlock = samplesPerBlock;
    return compressed(name, bits, blockAlign, rate / samplesPerBlock);
  };

  switch (tag) {
    case FormatTag.pcm: {
      if (bits < 1 || bits > 32) refuse(`has ${bits}-bit PCM, but 1 to 32 bits can be read`);
      const isPadded = bits === 24 && blockAlign === 4 * channels && byteRate !== rate * 3 * channels;
      if (isPadded && isExtensible) return samples(Encoding.PCM_SIGNED, 32);
      return samples(bits > 8 ? Encoding.PCM_SIGNED : Encoding.PCM_UNSIGNED, bits, isPadded);
    }
    case FormatTag.float:
      if (bits !== 32 && bits !== 64) refuse(`has ${bits}-bit float samples, but only 32 and 64 bits can be read`);
      return samples(Encoding.PCM_FLOAT, bits);
    case FormatTag.alaw:
      return samples(Encoding.ALAW, 8);
    case FormatTag.ulaw:
      return samples(Encoding.ULAW, 8);
    case FormatTag.imaAdpcm:
      // For each channel, a 4-byte header with one sample, then 4-byte groups of eight.
      return adpcm('IMA_ADPCM', (Math.floor(blockAlign / channels / 4) - 1) * 8 + 1);
    case FormatTag.microsoftAdpcm: {
      const count = isExtensible ? 0 : 2 * uint16(20);
      if (count > 0 && 22 + 2 * count <= bytes.length) {
        properties.coefficients = Array.from({ length: count }, (_, i) => view.getInt16(22 + 2 * i, !bigEndian));
      }
      // For each channel, a 7-byte header with two samples, then two samples a byte.
      return adpcm('MS_ADPCM', Math.floor((2 * blockAlign) / channels) - 12);
    }
    case FormatTag.mp3: {
      if (channels > 2) refuse(`holds MP3 in ${channels} channels, but MP3 has 1 or 2`);
      const version = rate >= 32_000 ? '1' : rate >= 16_000 ? '2' : '2DOT5';
      const unknown = AudioSystem.NOT_SPECIFIED;
      if (byteRate > 0) properties.bitrate = 8 * byteRate;
      return compressed(`MPEG${version}L3`, unknown, unknown, unknown);
    }
    default:
      return refuse(`holds ${describeTag(tag)}, which is not supported`);
  }
}
