// Apple Core Audio Format 1.0. The data chunk comes last, so that it may have an open size.

import { AudioFileFormat, type AudioFileOutput, AudioFormat, defaultChannelMask } from '@sampled/core';
import { ByteBuilder, speakerCount, type Tags, tagsFromProperties, type TextKey, textsOf } from '@sampled/toolkit';
import { LAST_RESORT_PRIORITY } from '@sampled/toolkit/streams';
import { ContainerWriter, type Envelope } from '../container-writer.js';
import { EDIT_COUNT_BYTES, FILE_HEADER_BYTES, FLOAT_FLAG, SIGNATURE } from './constants.js';

const OPEN_SIZE = -1;
const LAYOUT = { bitmap: 1, discrete: 147 };
const CODES: Readonly<Record<string, string | undefined>> = { ULAW: 'ulaw', ALAW: 'alaw' };
const INFO_KEYS: Readonly<Record<TextKey, string>> = {
  title: 'title',
  author: 'artist',
  album: 'album',
  date: 'recorded date',
  copyright: 'copyright',
  comment: 'comments',
  genre: 'genre',
  track: 'track number',
};

/** Writes CAF files of PCM, floats or G.711. */
export class CafWriter extends ContainerWriter {
  override readonly name = 'caf';
  override readonly priority = LAST_RESORT_PRIORITY;
  protected override readonly types = [AudioFileFormat.Type.CAF];

  /** They lie in front of the audio, so a pipe gets them too. */
  protected override tagsFor(output: AudioFileOutput): Tags {
    return tagsFromProperties(output.properties);
  }

  protected override envelope(
    _type: AudioFileFormat.Type,
    format: AudioFormat,
    audioBytes: number,
    tags: Tags,
    source: AudioFormat,
  ): Envelope {
    const header = new ByteBuilder().code(SIGNATURE).zeros(FILE_HEADER_BYTES - SIGNATURE.length);
    const chunks = { desc: description(format), chan: channelLayout(source), info: information(tags) };
    for (const [id, body] of Object.entries(chunks)) if (body) header.code(id).uint64(body.length).bytes(body);
    header.code('data').uint64(audioBytes < 0 ? OPEN_SIZE : EDIT_COUNT_BYTES + audioBytes);
    return { header: header.zeros(EDIT_COUNT_BYTES).build() };
  }
}

function description(format: AudioFormat): Uint8Array {
  const encoding = format.getEncoding();
  const framesPerPacket = 1;
  const body = new ByteBuilder().float64(format.getSampleRate()).code(CODES[String(encoding)] ?? 'lpcm');
  body.uint32(encoding === AudioFormat.Encoding.PCM_FLOAT ? FLOAT_FLAG : 0).uint32(format.getFrameSize());
  return body.uint32(framesPerPacket).uint32(format.getChannels()).uint32(format.getSampleSizeInBits()).build();
}

/** CAF demands one beyond stereo. Its bitmap has the bits and the order of WAV's mask. */
function channelLayout(format: AudioFormat): Uint8Array | null {
  const channels = format.getChannels();
  const mask = Number(format.getProperty('channelMask') ?? defaultChannelMask(channels));
  const hasSpeakers = speakerCount(mask) === channels;
  if (channels <= 2 && (!hasSpeakers || mask === defaultChannelMask(channels))) return null;
  const [tag, count, bitmap] = hasSpeakers ? [LAYOUT.bitmap, 0, mask] : [LAYOUT.discrete, channels, 0];
  const descriptionCount = 0;
  return new ByteBuilder().uint16(tag).uint16(count).uint32(bitmap).uint32(descriptionCount).build();
}

function information(tags: Tags): Uint8Array | null {
  const entries = textsOf(tags).map(([key, text]) => `${INFO_KEYS[key]}\0${text}\0`);
  if (entries.length === 0) return null;
  return new ByteBuilder()
    .uint32(entries.length)
    .bytes(new TextEncoder().encode(entries.join('')))
    .build();
}
