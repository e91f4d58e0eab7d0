import { AudioFormat, defaultChannelMask } from '@sampled/core';
import { buildId3v2, buildRiffInfo, ByteBuilder, speakerCount, type Tags, textsOf } from '@sampled/toolkit';
import { FormatTag, GUID_TAIL } from './format-tags.js';

/** The size field of a stream of unknown length, and of an RF64 file, whose true sizes are in its ds64 chunk. */
const NO_SIZE = 0xffffffff;
const CHUNK_HEADER_BYTES = 8;
const DS64_BYTES = 28;

const newBuilder = (): ByteBuilder => new ByteBuilder('little-endian');
const sizeField = (value: number): number => Math.min(value, NO_SIZE);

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
  if (typeof mask !== 'number') return defaultChannelMask(channels);
  return speakerCount(mask >>> 0) <= channels ? mask >>> 0 : defaultChannelMask(channels);
}

function formatChunkBody(format: AudioFormat): Uint8Array {
  const tag = tagOf(format);
  const channels = format.getChannels();
  const bits = format.getSampleSizeInBits();
  const rate = Math.round(format.getSampleRate());
  const frameSize = format.getFrameSize();
  const mask = channelMaskOf(format);

  const hasUsualSpeakers = mask === 0 || mask === defaultChannelMask(channels);
  // Few programs know G.711 in an extensible header, so that gets one only for the sake of its speakers.

  const isG711 = tag === FormatTag.alaw || tag === FormatTag.ulaw;
  const isExtensible = !hasUsualSpeakers || (channels > 2 && !isG711) || (tag === FormatTag.pcm && bits > 16);

  const body = newBuilder().uint16(isExtensible ? FormatTag.extensible : tag);
  body
    .uint16(channels)
    .uint32(rate)
    .uint32(sizeField(rate * frameSize))
    .uint16(frameSize)
    .uint16(bits);
  const extension = newBuilder();
  if (isExtensible) extension.uint16(bits).uint32(mask).uint16(tag).code(GUID_TAIL);
  if (isExtensible || tag !== FormatTag.pcm) body.uint16(extension.length).bytes(extension.build());
  return body.build();
}

/** INFO has no picture and states no character set, so beyond ASCII text an ID3 chunk repeats the tags. */
function tagChunks(tags: Tags): Uint8Array {
  const chunks = newBuilder().bytes(buildRiffInfo(tags));
  const needsId3 = tags.picture !== undefined || textsOf(tags).some(([, text]) => /\P{ASCII}/u.test(text));
  if (needsId3) chunks.chunk('id3 ', buildId3v2(tags));
  return chunks.build();
}

/** The bytes around the audio of one file. A size of Infinity gives the markers of a stream. */
export class WavEnvelope {
  readonly #format: AudioFormat;
  readonly #tagChunks: Uint8Array;
  readonly #hasRoomForRf64: boolean;

  /**
   * @param mostDataBytes - the most audio that is expected. If that outgrows RIFF, the header gets a chunk that is JUNK
   * while the file fits RIFF, and ds64 once it doesn't.
   */
  constructor(format: AudioFormat, tags: Tags, mostDataBytes: number) {
    this.#format = format;
    this.#tagChunks = tagChunks(tags);
    this.#hasRoomForRf64 = this.#plainRiffBytes(mostDataBytes) >= NO_SIZE;
  }

  /** Everything before the audio. Its length doesn't depend on `dataBytes`, so it can be rewritten in place. */
  header(dataBytes: number): Uint8Array {
    const riffBytes = this.#plainRiffBytes(dataBytes) + (this.#hasRoomForRf64 ? CHUNK_HEADER_BYTES + DS64_BYTES : 0);
    const isRf64 = this.#hasRoomForRf64 && riffBytes >= NO_SIZE && dataBytes < Infinity;
    const header = newBuilder()
      .code(isRf64 ? 'RF64' : 'RIFF')
      .uint32(sizeField(riffBytes))
      .code('WAVE');
    if (isRf64) {
      const frameCount = dataBytes / this.#format.getFrameSize();
      const otherSizeCount = 0;
      header.chunk(
        'ds64',
        newBuilder().uint64(riffBytes).uint64(dataBytes).uint64(frameCount).uint32(otherSizeCount).build(),
      );
    } else if (this.#hasRoomForRf64) {
      header.chunk('JUNK', new Uint8Array(DS64_BYTES));
    }
    header.bytes(this.#description(dataBytes));
    return header
      .code('data')
      .uint32(riffBytes >= NO_SIZE ? NO_SIZE : dataBytes)
      .build();
  }

  /** The pad byte and the tags. Where the header can give no size there is neither, as they would be taken for sound. */
  trailer(dataBytes: number): Uint8Array {
    if (!this.#hasRoomForRf64 && this.#plainRiffBytes(dataBytes) >= NO_SIZE) return new Uint8Array(0);
    return newBuilder()
      .zeros(dataBytes % 2)
      .bytes(this.#tagChunks)
      .build();
  }

  #description(dataBytes: number): Uint8Array {
    const chunks = newBuilder().chunk('fmt ', formatChunkBody(this.#format));
    if (tagOf(this.#format) === FormatTag.pcm) return chunks.build();
    const frameCount = dataBytes / this.#format.getFrameSize();
    return chunks.chunk('fact', newBuilder().uint32(sizeField(frameCount)).build()).build();
  }

  /** RIFF's size field, for a file without room for RF64. */
  #plainRiffBytes(dataBytes: number): number {
    const paddedBytes = 2 * Math.ceil(dataBytes / 2);
    return 'WAVE'.length + this.#description(0).length + CHUNK_HEADER_BYTES + paddedBytes + this.#tagChunks.length;
  }
}
