// How MP4 names the codecs that have packets, and where it keeps their set-up data.

import { AudioFormat, type Codecs, type CodecSetup } from '@sampled/core';
import { malformed, unsupported } from '@sampled/toolkit';
import { AAC_LC, aacEncoding, buildAudioSpecificConfig, parseEsDescriptor } from '@sampled/toolkit/aac';
import { FLAC_ENCODING_NAME, STREAM_INFO_BYTES } from '@sampled/toolkit/flac';
import { parseFrameHeader, samplesPerFrame } from '@sampled/toolkit/mpeg';
import { unsupportedCodec } from '../apple-codecs.js';
import { Lacing, unlace } from '../matroska/lacing.js';
import { compressedFormat, mpegCoding } from '../packet-coding.js';
import { isUsableRate } from '../stored-format.js';
import { FullBox } from './boxes.js';
import type { SoundDescription } from './sound-description.js';

/** The object types of a stream descriptor. */
const AAC_TYPES = [0x40, 0x66, 0x67, 0x68];
const MPEG_TYPES = [0x69, 0x6b];
const VORBIS_TYPE = 0xdd;
const OTHER_TYPES: Readonly<Record<number, string | undefined>> = {
  0xa5: 'AC-3',
  0xa6: 'E-AC-3',
  0xa9: 'DTS',
  0xe1: 'QCELP',
};
const MPEG_CODES = ['.mp1', '.mp2', '.mp3', 'ms\0P', 'ms\0U'];
const ENCRYPTED_CODES = ['enca', 'drms', 'aavd'];
/** The fields of an Opus header with 255 channels. */
const MAX_OPUS_BYTES = 268;

export interface PacketCodec {
  setup: Uint8Array[];
  /** Its `maxPacketFrames` is 0 if its decoder has no `inspect`. */
  details: CodecSetup;
}

/**
 * @param firstPacket - empty if the track has none.
 * @throws UnsupportedAudioFileException if we lack the codec, or its set-up data is bad.
 */
export function findPacketCodec(sound: SoundDescription, firstPacket: Uint8Array, codecs: Codecs): PacketCodec {
  const { code, boxes, sampleRate, channelCount } = sound;
  const inspected = (name: string | AudioFormat.Encoding, ...setup: Uint8Array[]): PacketCodec => {
    const encoding = typeof name === 'string' ? new AudioFormat.Encoding(name) : name;
    const stated = compressedFormat(encoding, sound);
    const found = codecs.inspect(stated, setup);
    if (!found && !codecs.findDecoder(stated)) {
      throw unsupported(`MP4 file holds ${encoding}, whose decoder is in 'sampled/codecs'`);
    }
    const details = found ?? { format: stated, maxPacketFrames: 0 };
    const { format } = details;
    if (isUsableRate(format.getSampleRate()) && format.getChannels() > 0) return { setup, details };
    throw malformed(`MP4 audio track states ${format.getChannels()} channels at ${format.getSampleRate()} Hz`);
  };
  const bodyOf = (type: string): Uint8Array => {
    const body = boxes.get(type);
    if (!body) throw malformed(`MP4 audio track has no ${type} box, which holds its codec's set-up data`);
    return body;
  };

  if (MPEG_CODES.includes(code)) return mpegCodec(firstPacket);
  if (code === 'alac') return inspected('ALAC', new FullBox(bodyOf('alac'), 'alac').bytes());
  if (code === 'Opus') return inspected('OPUS', opusHeaderOf(bodyOf('dOps')));
  if (code === 'fLaC')
    return inspected(FLAC_ENCODING_NAME, new FullBox(bodyOf('dfLa'), 'dfLa').skip(4).bytes(STREAM_INFO_BYTES));
  if (ENCRYPTED_CODES.includes(code)) throw unsupported('MP4 file holds encrypted audio, which is not supported');
  if (code !== 'mp4a') {
    const tag = codecs.getTags('mp4').find(({ id }) => id === code);
    if (!tag) throw unsupportedCodec('MP4', code);
    return inspected(tag.encoding, sound.extension);
  }

  const { objectType, config } = parseEsDescriptor(new FullBox(bodyOf('esds'), 'esds').bytes());
  if (MPEG_TYPES.includes(objectType)) return mpegCodec(firstPacket);
  if (objectType === VORBIS_TYPE) return inspected('VORBISENC', ...(unlace(config, Lacing.xiph) ?? []));
  if (!AAC_TYPES.includes(objectType)) {
    const name = OTHER_TYPES[objectType] ?? `the unknown codec 0x${objectType.toString(16)}`;
    throw unsupported(`MP4 file holds ${name}, which is not supported`);
  }
  const stated = config.length > 0 ? config : buildAudioSpecificConfig(AAC_LC, sampleRate, Math.min(channelCount, 7));
  return inspected(aacEncoding(), stated, firstPacket);
}

/** The description doesn't say which version or layer it is. */
function mpegCodec(firstPacket: Uint8Array): PacketCodec {
  const header = parseFrameHeader(firstPacket, 0);
  if (!header) throw malformed('MP4 file holds MPEG audio whose first packet has no frame header');
  const { format } = mpegCoding(header);
  return { setup: [], details: { format, maxPacketFrames: samplesPerFrame(header) } };
}

/** The box has the fields of Ogg's `OpusHead` behind the signature, but big-endian, and with a version of 0. */
function opusHeaderOf(box: Uint8Array): Uint8Array {
  const header = Uint8Array.from([...new TextEncoder().encode('OpusHead\x01'), ...box.subarray(1, MAX_OPUS_BYTES)]);
  const [preSkip, rate, gain] = [header.subarray(10, 12), header.subarray(12, 16), header.subarray(16, 18)];
  for (const field of [preSkip, rate, gain]) field.reverse();
  return header;
}
