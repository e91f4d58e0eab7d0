import {
  AudioFileFormat,
  AudioFileReader,
  AudioFormat,
  skipId3v2,
  type AudioFileInput,
  type AudioInputStream,
  type Steps,
} from '@sampled/core';
import { startsWith } from '../shared/signature.js';
import { type Track } from './codec.js';
import { OggAudioInputStream } from './encoded-stream.js';
import { openLink, type Link } from './link.js';
import { PAGE_START, PageReader } from './page.js';
import { speakersOf } from './speakers.js';
import { surveyFile, type Survey } from './survey.js';

/** A source that can't seek is kept in memory while it is being opened. Up to this size we do that for a duration. */
const MAX_READ_THROUGH_BYTES = 2 ** 25;

/** Reads Ogg files that hold Vorbis or Opus. */
export class OggFileReader extends AudioFileReader {
  override readonly name = 'ogg';

  override *readHeader(input: AudioFileInput): Steps<AudioFileFormat | null> {
    const opened = yield* openFirstLink(input);
    if (!opened) return null;
    const { pages, link, track } = opened;
    const length = input.getLength();
    const canReachEnd = length >= 0 && (input.isSeekable() || length <= MAX_READ_THROUGH_BYTES);
    const survey = canReachEnd ? yield* surveyFile(pages, link, false) : null;

    const properties: Record<string, unknown> = { ...link.tags };
    if (survey) properties.duration = Math.round((survey.frameCount / track.sampleRate) * 1e6);
    const type = new AudioFileFormat.Type('OGG', 'ogg');
    return new AudioFileFormat(type, length, formatOf(link, track, survey), survey?.frameCount ?? -1, properties);
  }

  override *openStream(input: AudioFileInput): Steps<AudioInputStream | null> {
    const opened = yield* openFirstLink(input);
    if (!opened) return null;
    const { pages, link, track } = opened;
    const survey = input.isSeekable() && input.getLength() >= 0 ? yield* surveyFile(pages, link, true) : null;
    yield* input.seek(link.position);
    return new OggAudioInputStream({ input, survey }, formatOf(link, track, survey));
  }
}

function* openFirstLink(input: AudioFileInput): Steps<{ pages: PageReader; link: Link; track: Track } | null> {
  yield* skipId3v2(input);
  if (!startsWith(yield* input.peek(PAGE_START.length), PAGE_START)) return null;
  const pages = new PageReader(input, input.getPosition());
  const link = yield* openLink(pages);
  if (!link.track) throw link.refusal();
  return { pages, link, track: link.track };
}

function formatOf(link: Link, track: Track, survey: Survey | null): AudioFormat {
  const properties: Record<string, unknown> = { vbr: link.audioStart?.isVariableRate ?? track.isVariableRate([]) };
  const average = survey?.frameCount ? (8 * survey.audioBytes * track.sampleRate) / survey.frameCount : null;
  const bitrate = track.bitrate ?? average;
  if (bitrate !== null) properties.bitrate = Math.round(bitrate);
  const { mask } = speakersOf(track);
  if (mask !== undefined) properties.channelMask = mask;
  return new AudioFormat(track.encoding, track.sampleRate, -1, track.channels, -1, -1, false, properties);
}
