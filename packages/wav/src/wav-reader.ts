import {
  AudioFileFormat,
  AudioFileInput,
  AudioFileReader,
  type AudioInputStream,
  AudioSystem,
  type Codecs,
  type Conversions,
  type Steps,
} from '@sampled/core';
import { durationProperties, samplesPerBlock, unsupported } from '@sampled/toolkit';
import { DataInput } from './data-input.js';
import { findParts, frameLengthOf, JoinedStream } from './joined-files.js';
import { type Layout, readLayout } from './read-layout.js';
import { shortBlockSamples } from './short-block.js';
import { audioBytesOf, hasFrames, openAudio, storedAudio } from './stored-audio.js';

const { NOT_SPECIFIED } = AudioSystem;

/** @param shortSamples - those of a short ADPCM block behind the stored frames. */
function durationsOf(layout: Layout, storedFrames: number, shortSamples: number): Record<string, number> {
  const { format, slotFormat, statedDataBytes, sampleCount } = layout;
  if (storedFrames === NOT_SPECIFIED) return {};
  const rate = format.getSampleRate();
  if (format.getFrameRate() !== NOT_SPECIFIED) {
    const samplesPerFrame = samplesPerBlock(format);
    const statedFrames = Math.floor(statedDataBytes / (slotFormat ?? format).getFrameSize());
    const statedSamples = statedFrames * samplesPerFrame + shortBlockSamples(format, statedDataBytes);
    return durationProperties(rate, storedFrames * samplesPerFrame + shortSamples, statedSamples);
  }
  // The fact chunk counts the samples of the whole file, and a cut file has only its share of them.
  const storedBytes = storedFrames * Math.max(1, format.getFrameSize());
  const share = statedDataBytes > storedBytes ? storedBytes / statedDataBytes : 1;
  if (sampleCount > 0) return durationProperties(rate, sampleCount * share, sampleCount);
  const bitrate = Number(format.getProperty('bitrate'));
  return bitrate > 0 ? durationProperties(rate, (8 * storedBytes * rate) / bitrate) : {};
}

/** Reads RIFF, RIFX, RF64, BW64 and Wave64. */
export class WavReader extends AudioFileReader {
  override readonly name = 'wav';
  readonly #codecs: Codecs;
  readonly #conversions: Conversions;
  readonly #listReaders: () => readonly AudioFileReader[];

  /**
   * @param codecs - knows the format tags of plug-ins.
   * @param conversions - brings the later parts of a joined file to the format of the first.
   * @param listReaders - gives the system's readers, for a data chunk that holds a file of another type, such as MP3.
   */
  constructor(codecs: Codecs, conversions: Conversions, listReaders: () => readonly AudioFileReader[]) {
    super();
    this.#codecs = codecs;
    this.#conversions = conversions;
    this.#listReaders = listReaders;
  }

  *readHeader(input: AudioFileInput): Steps<AudioFileFormat | null> {
    const layout = yield* readLayout(input, this.#codecs, true);
    if (!layout) return null;

    const { format, tags, statedFileBytes } = layout;
    const type = layout.isWave64 ? new AudioFileFormat.Type('W64', 'w64') : AudioFileFormat.Type.WAVE;
    const storedFrames = storedAudio(input, layout).getFrameLength();
    const isSizeStated = storedFrames !== NOT_SPECIFIED && statedFileBytes < Infinity;
    const byteLength = input.getLength() < 0 && isSizeStated ? statedFileBytes : input.getLength();
    const shortSamples = shortBlockSamples(format, audioBytesOf(input, layout));
    const durations = durationsOf(layout, storedFrames, shortSamples);

    const inner = yield* this.#askInnerReader(input, layout, (reader, data) => reader.readHeader(data));
    if (inner) {
      const properties = {
        ...(inner.getProperty('duration') === null && durations),
        ...Object.fromEntries(inner.properties()),
        ...tags,
      };
      return new AudioFileFormat(type, byteLength, inner.getFormat(), inner.getFrameLength(), properties);
    }
    const parts = yield* findParts(input, layout, this.#codecs, this.#conversions);
    yield* input.seek(layout.dataStart);
    if (parts) {
      const properties = { ...durationProperties(format.getSampleRate(), frameLengthOf(parts), storedFrames), ...tags };
      return new AudioFileFormat(type, byteLength, format, frameLengthOf(parts), properties);
    }
    const frameLength = hasFrames(format) ? storedFrames + (shortSamples > 0 ? 1 : 0) : NOT_SPECIFIED;
    return new AudioFileFormat(type, byteLength, format, frameLength, { ...durations, ...tags });
  }

  override *openStream(input: AudioFileInput): Steps<AudioInputStream | null> {
    const layout = yield* readLayout(input, this.#codecs, false);
    if (!layout) return null;
    const inner = yield* this.#askInnerReader(input, layout, (reader, data) => reader.openStream(data));
    if (inner) return inner;
    const parts = yield* findParts(input, layout, this.#codecs, this.#conversions);
    yield* input.seek(layout.dataStart);
    return parts ? new JoinedStream(input, layout.format, parts) : openAudio(input, layout);
  }

  /** Gives the data chunk to the reader of the file type that it holds, if it holds one. */
  *#askInnerReader<T>(
    input: AudioFileInput,
    layout: Layout,
    ask: (reader: AudioFileReader, data: AudioFileInput) => Steps<T | null>,
  ): Steps<T | null> {
    if (!layout.inner) return null;
    const { readerName, refusals } = layout.inner;
    const reader = this.#listReaders().find(({ name }) => name === readerName);
    const data = new AudioFileInput(new DataInput(input, audioBytesOf(input, layout)));
    // The limit on going back is already kept by the whole file's input.
    data.keepStart(Infinity);
    const found = reader ? yield* ask(reader, data) : null;
    data.keepStart(0);
    if (!found && refusals) throw unsupported(reader ? refusals.otherContent : refusals.withoutReader);
    return found;
  }
}
