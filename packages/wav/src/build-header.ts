import { AudioFormat } from '@sampled/core';
import { FormatTag, GUID_TAIL } from './format-tags.js';

/** The size field of a stream of unknown length, and of an RF64 file, whose true sizes are in its ds64 chunk. */
const NO_SIZE = 0xffffffff;
const DS64_BYTES = 28;
/** The usual speakers for 1 to 8 channels. */
const defaultMasks = [0x4, 0x3, 0x7, 0x33, 0x37, 0x3f, 0x70f, 0x63f];

const littleEndian = (value: number, byteCount: number): number[] =>
  Array.from({ length: byteCount }, (_, i) => Math.floor(value / 256 ** i) % 256);
const uint16 = (value: number): number[] => littleEndian(value, 2);
const uint32 = (value: number): number[] => littleEndian(Math.min(value, NO_SIZE), 4);
const uint64 = (value: number): number[] => littleEndian(value, 8);
const ascii = (text: string): number[] => Array.from(text, (letter) => letter.charCodeAt(0));
const chunk = (id: string, body: number[]): number[] => [...ascii(id), ...uint32(body.length), ...body];

function tagOf(format: AudioFormat): number {
  const { PCM_FLOAT, ALAW, ULAW } = AudioFormat.Encoding;
  const encoding = format.getEncoding();
  if (encoding.equals(PCM_FLOAT)) return FormatTag.float;
  if (encoding.equals(ALAW)) return FormatTag.alaw;
  return encoding.equals(ULAW) ? FormatTag.ulaw : FormatTag.pcm;
}

/** The format's own mask, unless it names more speakers than there are channels. */
function channelMaskOf(format: AudioFormat): number {
  const mask = format.getProperty('channelMask');
  const channels = format.getChannels();
  const fits = typeof mask === 'number' && (mask >>> 0).toString(2).replaceAll('0', '').length <= channels;
  return fits ? mask >>> 0 : (defaultMasks[channels - 1] ?? 0);
}

function formatChunk(format: AudioFormat): number[] {
  const tag = tagOf(format);
  const channels = format.getChannels();
  const bits = format.getSampleSizeInBits();
  const rate = Math.round(format.getSampleRate());
  const frameSize = format.getFrameSize();
  const mask = channelMaskOf(format);
  const fields = [uint16(channels), uint32(rate), uint32(rate * frameSize), uint16(frameSize), uint16(bits)].flat();

  const hasUsualSpeakers = mask === 0 || mask === defaultMasks[channels - 1];
  // Few programs know G.711 in an extensible header, so that gets one only for the sake of its speakers.
  const isG711 = tag === FormatTag.alaw || tag === FormatTag.ulaw;
  if (!hasUsualSpeakers || (channels > 2 && !isG711) || (tag === FormatTag.pcm && bits > 16)) {
    const extension = [uint16(bits), uint32(mask), uint16(tag), GUID_TAIL].flat();
    return chunk('fmt ', [uint16(FormatTag.extensible), fields, uint16(extension.length), extension].flat());
  }
  return chunk('fmt ', [uint16(tag), fields, tag === FormatTag.pcm ? [] : uint16(0)].flat());
}

/** Whether that much audio needs RF64. */
export function outgrowsRiff(format: AudioFormat, dataBytes: number): boolean {
  return buildHeader(format, 0, false).length - 8 + dataBytes + (dataBytes % 2) >= NO_SIZE;
}

/**
 * Everything before the audio. Its length doesn't depend on `dataBytes`, so it can be rewritten in place.
 * @param dataBytes Infinity gives the streaming markers.
 * @param hasRoomForRf64 adds a chunk that is JUNK while the file fits RIFF, and ds64 once it doesn't.
 */
export function buildHeader(format: AudioFormat, dataBytes: number, hasRoomForRf64: boolean): Uint8Array {
  const frameCount = dataBytes / format.getFrameSize();
  const description = [
    ...formatChunk(format),
    ...(tagOf(format) === FormatTag.pcm ? [] : chunk('fact', uint32(frameCount))),
  ];
  const riffBytes =
    4 + (hasRoomForRf64 ? 8 + DS64_BYTES : 0) + description.length + 8 + dataBytes + (dataBytes % 2 || 0);
  const isRf64 = hasRoomForRf64 && riffBytes >= NO_SIZE && dataBytes < Infinity;
  const sizes = isRf64
    ? chunk('ds64', [uint64(riffBytes), uint64(dataBytes), uint64(frameCount), uint32(0)].flat())
    : chunk('JUNK', littleEndian(0, DS64_BYTES));
  return Uint8Array.from([
    ...ascii(isRf64 ? 'RF64' : 'RIFF'),
    ...uint32(riffBytes),
    ...ascii('WAVE'),
    ...(hasRoomForRf64 ? sizes : []),
    ...description,
    ...ascii('data'),
    ...uint32(riffBytes >= NO_SIZE ? NO_SIZE : dataBytes),
  ]);
}
