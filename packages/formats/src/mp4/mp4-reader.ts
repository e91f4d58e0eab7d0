import {
  AudioFileFormat,
  type AudioFileInput,
  AudioFileReader,
  type AudioInputStream,
  type Codecs,
  skipId3v2,
  type SoundProperties,
  type Steps,
  UnsupportedAudioFileException,
} from '@sampled/core';
import { durationProperties, mayReadThrough, readTagsInFront, unsupported } from '@sampled/toolkit';
import { getSetting } from '@sampled/toolkit/settings';
import type { TrackAudio } from './audio.js';
import { openBlockAudio } from './block-audio.js';
import { findBlockCodec } from './block-codecs.js';
import { type Movie, readMovie, refuseCutIndex } from './movie.js';
import { openPacketAudio } from './packet-audio.js';
import { parseSoundDescription } from './sound-description.js';
import { parseTrack, rankTracks } from './track.js';

/** Reads the first audio track of an MP4, M4A, 3GP or QuickTime file that it has a codec for. */
export class Mp4Reader extends AudioFileReader {
  override readonly name = 'mp4';
  readonly #codecs: Codecs;
  readonly #properties: SoundProperties;

  /** @param codecs - reads the codecs' set-up data, since the file's own figures are often placeholders. */
  constructor(codecs: Codecs, properties: SoundProperties) {
    super();
    this.#codecs = codecs;
    this.#properties = properties;
  }

  override *readHeader(input: AudioFileInput): Steps<AudioFileFormat | null> {
    const origin = input.getPosition();
    const movie = yield* this.#readMovie(input, true);
    if (!movie) return null;
    const audio = yield* this.#openAudio(input, movie, mayReadThrough(input, 'header'));
    const { format, frameLength, audibleFrames, statedFrames, isCut } = audio;
    const frameCount = audibleFrames < 0 ? statedFrames : audibleFrames;
    return new AudioFileFormat(movie.type, input.getLength(), format, frameLength, {
      ...(yield* readTagsInFront(input, origin, movie.origin)),
      ...movie.tags.tags,
      ...durationProperties(format.getSampleRate(), frameCount, isCut ? statedFrames : -1),
    });
  }

  override *openStream(input: AudioFileInput): Steps<AudioInputStream | null> {
    const movie = yield* this.#readMovie(input, false);
    if (!movie) return null;
    const audio = yield* this.#openAudio(input, movie, mayReadThrough(input, 'stream'));
    return yield* audio.open();
  }

  *#readMovie(input: AudioFileInput, wantsTags: boolean): Steps<Movie | null> {
    yield* skipId3v2(input);
    return yield* readMovie(input, getSetting('sampled.maxHeaderBytes', this.#properties), wantsTags);
  }

  /** @throws UnsupportedAudioFileException with the first track's problem, if no track can be read. */
  *#openAudio(input: AudioFileInput, movie: Movie, canReadThrough: boolean): Steps<TrackAudio> {
    let refusal: UnsupportedAudioFileException | undefined;
    for (const boxes of rankTracks(movie)) {
      try {
        const track = parseTrack(movie, boxes);
        const sound = parseSoundDescription(track);
        const blockCodec = findBlockCodec(sound, this.#codecs);
        if (blockCodec) return yield* openBlockAudio(input, track, blockCodec, canReadThrough);
        return yield* openPacketAudio(input, track, sound, this.#codecs, canReadThrough);
      } catch (error) {
        if (!(error instanceof UnsupportedAudioFileException)) throw error;
        refusal ??= error;
      }
    }
    yield* refuseCutIndex(input, movie);
    throw refusal ?? unsupported(`${movie.type} file has no audio track`);
  }
}
