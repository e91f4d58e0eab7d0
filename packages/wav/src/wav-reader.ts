import {
  AudioFileFormat,
  AudioFileInput,
  AudioFileReader,
  type AudioFormat,
  AudioInputStream,
  AudioSystem,
  type Codecs,
  framesOf,
  isSampleFormat,
  PacketStream,
  type Steps,
} from '@sampled/core';
import { durationProperties } from '@sampled/toolkit';
import { type Layout, readLayout } from './read-layout.js';
import { shortBlockSamples, ZeroFilledInput } from './short-block.js';
import { SlotStream } from './wide-slots.js';

const { NOT_SPECIFIED } = AudioSystem;

/** The frames as they lie in the file. Where the format has no frame size, as MP3's hasn't, it counts bytes. */
function storedAudio(input: AudioFileInput, { format, slotFormat, dataBytes }: Layout): AudioInputStream {
  const stored = slotFormat ?? format;
  return new AudioInputStream(input, stored, framesOf(input, stored, dataBytes));
}

const hasFrames = (format: AudioFormat): boolean => format.getFrameSize() !== NOT_SPECIFIED;

/** The bytes of audio from the position on: Infinity where neither the header nor the source tells. */
function audioBytesOf(input: AudioFileInput, { dataBytes }: Layout): number {
  return Math.min(dataBytes, input.getLength() < 0 ? Infinity : input.getLength() - input.getPosition());
}

/** @param shortSamples - those of a short ADPCM block behind the stored frames. */
function durationsOf(layout: Layout, storedFrames: number, shortSamples: number): Record<string, number> {
  const { format, slotFormat, statedDataBytes, sampleCount } = layout;
  if (storedFrames === NOT_SPECIFIED) return {};
  const rate = format.getSampleRate();
  if (format.getFrameRate() !== NOT_SPECIFIED) {
    const samplesPerFrame = Number(format.getProperty('samplesPerBlock') ?? 1);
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

  /** @param codecs - knows the format tags of plug-ins. */
  constructor(codecs: Codecs) {
    super();
    this.#codecs = codecs;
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
    const frameLength = hasFrames(format) ? storedFrames + (shortSamples > 0 ? 1 : 0) : NOT_SPECIFIED;
    const properties = { ...durationsOf(layout, storedFrames, shortSamples), ...tags };
    return new AudioFileFormat(type, byteLength, format, frameLength, properties);
  }

  override *openStream(input: AudioFileInput): Steps<AudioInputStream | null> {
    const layout = yield* readLayout(input, this.#codecs, false);
    if (!layout) return null;

    const { format, slotFormat } = layout;
    const stored = storedAudio(input, layout);
    if (slotFormat) return new SlotStream(input, stored, format);
    if (isSampleFormat(format)) return stored;
    const track = layout.track ?? { format, setup: [] };
    const audioBytes = audioBytesOf(input, layout);
    const shortSamples = shortBlockSamples(format, audioBytes);
    if (shortSamples > 0) {
      const blocks = new AudioFileInput(new ZeroFilledInput(input, audioBytes, format.getFrameSize()));
      const paddingFrames = Number(format.getProperty('samplesPerBlock')) - shortSamples;
      return new PacketStream(blocks, { ...track, paddingFrames }, stored.getFrameLength() + 1);
    }
    return hasFrames(format)
      ? new PacketStream(input, track, stored.getFrameLength())
      : new PacketStream(stored, track, NOT_SPECIFIED);
  }
}
