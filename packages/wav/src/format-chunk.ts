// The `fmt ` chunk: Windows' WAVEFORMATEX, and its extension WAVEFORMATEXTENSIBLE.

import { AudioFormat, AudioSystem, type Codecs, MAX_CHANNELS, type PacketTrack } from '@sampled/core';
import { ByteCursor, type ByteOrder, hasSignature, hexOf, malformed, overLimit, unsupported } from '@sampled/toolkit';
import { describeTag, FormatTag, GUID_TAIL, INNER_FILES } from './format-tags.js';

/** What a `fmt ` chunk says. */
export interface FormatChunk {
  /** The format of the stream. */
  format: AudioFormat;
  /** The format of the file's bytes, where each sample has a 4-byte slot whose use only the audio shows. */
  slotFormat?: AudioFormat;
  /** Only for a plug-in's codec, which has set-up data. */
  track?: PacketTrack;
  /** Where the data chunk is a file of another type: the name of its reader, and the refusals if nothing else will do. */
  inner?: { readerName: string; refusals?: { withoutReader: string; otherContent: string } };
}

interface Fields {
  tag: number;
  channels: number;
  rate: number;
  byteRate: number;
  blockAlign: number;
  bits: number;
  isBigEndian: boolean;
  /** Set in an extensible header. */
  channelMask?: number;
  /** What the codec adds to a header that is not extensible. */
  extension: ByteCursor;
}

const PLAIN_BYTES = 16;
/** With the size of the extension. */
const EXTENDED_BYTES = 18;
const EXTENSIBLE_BYTES = 40;
/** The end of the GUIDs that mark Ambisonic B-format, whose samples are ordinary ones. */
const AMBISONIC_GUID_END = '\xca\x00\x00\x00';
/** RIFX may swap the first half of a GUID, so only the second is compared. */
const GUID_END = GUID_TAIL.slice(-8);
const { Encoding } = AudioFormat;

/** By encoding, the samples of each channel that an ADPCM block has room for. */
export const ADPCM_CAPACITIES = new Map<string, (blockBytes: number, channels: number) => number>([
  // For each channel, a 4-byte header with one sample, then 4-byte groups of eight.
  ['IMA_ADPCM', (blockBytes, channels) => (Math.floor(blockBytes / channels / 4) - 1) * 8 + 1],
  // For each channel, a 7-byte header with two samples, then two samples a byte.
  ['MS_ADPCM', (blockBytes, channels) => Math.floor((2 * blockBytes) / channels) - 12],
]);

/** @throws UnsupportedAudioFileException if the chunk is impossible, or names an encoding that can't be read. */
export function parseFormatChunk(bytes: Uint8Array, order: ByteOrder, codecs: Codecs): FormatChunk {
  const fields = parseFields(bytes, order);
  const { tag, bits } = fields;
  switch (tag) {
    case FormatTag.pcm:
      return integerPcm(fields);
    case FormatTag.float:
      if (bits !== 32 && bits !== 64) throw badDepth(bits, 'float samples, but only 32 and 64 bits');
      return { format: sampleFormat(fields, Encoding.PCM_FLOAT, bits) };
    case FormatTag.alaw:
      return { format: sampleFormat(fields, Encoding.ALAW, 8) };
    case FormatTag.ulaw:
      return { format: sampleFormat(fields, Encoding.ULAW, 8) };
    case FormatTag.imaAdpcm:
      return { format: adpcmFormat(fields, 'IMA_ADPCM') };
    case FormatTag.microsoftAdpcm:
      return { format: adpcmFormat(fields, 'MS_ADPCM') };
    case FormatTag.mp3:
      return { format: mpegFormat(fields, 3), inner: { readerName: 'mp3' } };
    case FormatTag.mpeg:
      return { format: mpegFormat(fields, mpegLayerOf(fields)), inner: { readerName: 'mp3' } };
    default:
      return plugInFormat(fields, bytes, codecs);
  }
}

function innerFile({ tag, rate, channels }: Fields): FormatChunk {
  const file = INNER_FILES.find(({ tags }) => tags.includes(tag));
  const holds = `WAV file holds ${describeTag(tag)}`;
  if (tag === FormatTag.gsm) throw unsupported(`${holds}, whose decoder is in 'sampled/formats/wav'`);
  if (!file) throw unsupported(`${holds}, which is not supported`);
  const { encoding, readerName, content } = file;
  const unknown = AudioSystem.NOT_SPECIFIED;
  const format = new AudioFormat(new Encoding(encoding), rate, unknown, channels, unknown, unknown, false);
  const refusals = {
    withoutReader: `${holds}, which is read only as ${content}, with 'sampled/formats/${readerName}'`,
    otherContent: `${holds}, which is not supported in the form that it has here, only as ${content}`,
  };
  return { format, inner: { readerName, refusals } };
}

/** A codec that a decoder has claimed by its tag. Each block is a packet, and the header's extension the set-up data. */
function plugInFormat(fields: Fields, bytes: Uint8Array, codecs: Codecs): FormatChunk {
  const { tag, rate, channels, blockAlign, isBigEndian } = fields;
  const encoding = codecs.getTags('wav').find(({ id }) => id === tag)?.encoding;
  if (!encoding) return innerFile(fields);
  if (blockAlign === 0) throw malformed(`WAV file has ${encoding} blocks of 0 bytes`);

  const unknown = AudioSystem.NOT_SPECIFIED;
  const setup = [bytes.slice(fields.channelMask === undefined ? EXTENDED_BYTES : EXTENSIBLE_BYTES)];
  const stated = new AudioFormat(encoding, rate, fields.bits || unknown, channels, blockAlign, unknown, isBigEndian);
  const codec = codecs.inspect(stated, setup);
  const real = codec?.format ?? stated;
  const samplesPerBlock = codec?.countFrames ? undefined : codec?.maxPacketFrames;
  const properties = { ...speakersOf(fields), ...Object.fromEntries(real.properties()) };
  if (samplesPerBlock) properties.samplesPerBlock = samplesPerBlock;

  const [realRate, bits, realChannels] = [real.getSampleRate(), real.getSampleSizeInBits(), real.getChannels()];
  const blockRate = samplesPerBlock ? realRate / samplesPerBlock : unknown;
  const format = new AudioFormat(
    encoding,
    realRate,
    bits,
    realChannels,
    blockAlign,
    blockRate,
    isBigEndian,
    properties,
  );
  return { format, track: { format, setup, delayFrames: codec?.delayFrames } };
}

function parseFields(bytes: Uint8Array, order: ByteOrder): Fields {
  if (bytes.length < PLAIN_BYTES) {
    throw malformed(`WAV file has a fmt chunk of ${bytes.length} bytes, where ${PLAIN_BYTES} are needed`);
  }
  const cursor = new ByteCursor(bytes, 'WAV fmt chunk', order);
  const fields: Fields = {
    tag: cursor.uint16(),
    channels: cursor.uint16(),
    rate: cursor.uint32(),
    byteRate: cursor.uint32(),
    blockAlign: cursor.uint16(),
    bits: cursor.uint16(),
    isBigEndian: order === 'big-endian',
    // The extension's own size is often wrong, so the chunk's size counts.
    extension: cursor.skip(Math.min(2, cursor.remaining)),
  };
  if (fields.channels < 1 || fields.channels > MAX_CHANNELS) {
    const refusal = fields.channels < 1 ? malformed : overLimit;
    throw refusal(`WAV file has ${fields.channels} channels, but 1 to ${MAX_CHANNELS} can be read`);
  }
  if (fields.rate === 0) throw malformed('WAV file has a sample rate of 0 Hz');
  if (fields.tag !== FormatTag.extensible) return fields;

  if (bytes.length < EXTENSIBLE_BYTES) {
    throw malformed(
      `WAV file has an extensible fmt chunk of ${bytes.length} bytes, where ${EXTENSIBLE_BYTES} are needed`,
    );
  }
  cursor.skip(2); // the count of valid bits
  const channelMask = cursor.uint32();
  const tag = tagOfGuid(cursor.bytes(16), order);
  return { ...fields, tag, channelMask, extension: cursor.skip(cursor.remaining) };
}

function tagOfGuid(guid: Uint8Array, order: ByteOrder): number {
  if (![GUID_END, AMBISONIC_GUID_END].some((end) => hasSignature(guid, end, guid.length - end.length))) {
    throw unsupported(`WAV file holds an unknown encoding (GUID bytes ${hexOf(guid)}), which is not supported`);
  }
  // In RIFX, some programs swap the tag as 16 bits and some as 32.
  const cursor = new ByteCursor(guid, 'WAV GUID', order);
  return cursor.uint16() || cursor.uint16();
}

function badDepth(bits: number, whatCanBeRead: string): Error {
  return (bits === 0 ? malformed : unsupported)(`WAV file has ${bits}-bit ${whatCanBeRead} can be read`);
}

function speakersOf({ channelMask }: Fields): Record<string, unknown> {
  return channelMask === undefined ? {} : { channelMask };
}

/** The frame size follows from the sample size: the block alignment and byte rate are too often wrong. */
function sampleFormat(fields: Fields, encoding: AudioFormat.Encoding, bits: number): AudioFormat {
  const { rate, channels, isBigEndian } = fields;
  const frameSize = Math.ceil(bits / 8) * channels;
  return new AudioFormat(encoding, rate, bits, channels, frameSize, rate, isBigEndian && bits > 8, speakersOf(fields));
}

function integerPcm(fields: Fields): FormatChunk {
  const { bits, channels, rate, blockAlign, byteRate, extension } = fields;
  if (bits < 1 || bits > 32) throw badDepth(bits, 'PCM, but 1 to 32 bits');
  const format = sampleFormat(fields, bits > 8 ? Encoding.PCM_SIGNED : Encoding.PCM_UNSIGNED, bits);
  const slotFormat = sampleFormat(fields, Encoding.PCM_SIGNED, 32);
  const isPadded = bits === 24 && blockAlign === 4 * channels && byteRate !== rate * 3 * channels;
  if (isPadded && fields.channelMask !== undefined) return { format: slotFormat };
  // Cool Edit marks its "16.8 float" with an extension that is the number 1.
  const mayBeFloat = bits === 32 && extension.remaining === 2 && extension.uint16() === 1;
  return isPadded || mayBeFloat ? { format, slotFormat } : { format };
}

function adpcmFormat(fields: Fields, name: string): AudioFormat {
  const { bits, channels, rate, blockAlign, isBigEndian, extension } = fields;
  if (bits !== 4) throw unsupported(`WAV file holds ${bits}-bit ${name}, but only 4 bits are supported`);
  const mostSamples = ADPCM_CAPACITIES.get(name)!(blockAlign, channels);
  if (mostSamples < 2) {
    throw malformed(`WAV file has ${name} blocks of ${blockAlign} bytes, too small for ${channels} channels`);
  }
  const optionalCount = (): number => (extension.remaining >= 2 ? extension.uint16() : 0);
  const statedSamples = optionalCount();
  const samplesPerBlock = statedSamples >= 2 && statedSamples < mostSamples ? statedSamples : mostSamples;
  const properties = speakersOf(fields);
  const coefficientCount = fields.tag === FormatTag.microsoftAdpcm ? 2 * optionalCount() : 0;
  if (coefficientCount > 0 && 2 * coefficientCount <= extension.remaining) {
    properties.coefficients = Array.from({ length: coefficientCount }, () => extension.int16());
  }
  properties.samplesPerBlock = samplesPerBlock;
  const blockRate = rate / samplesPerBlock;
  return new AudioFormat(new Encoding(name), rate, bits, channels, blockAlign, blockRate, isBigEndian, properties);
}

/** The extension starts with a flag for each layer. The frames have the last word, so the usual layer will do without it. */
function mpegLayerOf({ extension, rate }: Fields): number {
  const flags = extension.remaining >= 2 ? extension.uint16() : 0;
  return flags === 4 || rate < 16_000 ? 3 : flags === 1 ? 1 : 2;
}

function mpegFormat(fields: Fields, layer: number): AudioFormat {
  const { channels, rate, byteRate, isBigEndian } = fields;
  if (channels > 2) throw malformed(`WAV file holds MP${layer} in ${channels} channels, but MP${layer} has 1 or 2`);
  const version = rate >= 32_000 ? '1' : rate >= 16_000 ? '2' : '2DOT5';
  const unknown = AudioSystem.NOT_SPECIFIED;
  const properties = speakersOf(fields);
  if (byteRate > 0) properties.bitrate = 8 * byteRate;
  return new AudioFormat(
    new Encoding(`MPEG${version}L${layer}`),
    rate,
    unknown,
    channels,
    unknown,
    unknown,
    isBigEndian,
    properties,
  );
}
