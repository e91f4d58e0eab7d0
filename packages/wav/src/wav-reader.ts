import {
  AudioFileFormat,
  type AudioFileInput,
  AudioFileReader,
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  framesOf,
  type Steps,
} from '@sampled/core';
import { type Layout, readLayout } from './read-layout.js';
import { findSampleOffset, PackedStream } from './wide-slots.js';

const { NOT_SPECIFIED } = AudioSystem;

/** The frames as they lie in the file. Where the format has no frame size, as MP3's hasn't, it counts bytes. */
function storedAudio(input: AudioFileInput, { format, hasWideSlots, dataBytes }: Layout): AudioInputStream {
  const stored = hasWideSlots
    ? new AudioFormat(format.getSampleRate(), 32, format.getChannels(), true, format.isBigEndian())
    : format;
  return new AudioInputStream(input, stored, framesOf(input, stored, dataBytes));
}

const hasFrames = (format: AudioFormat): boolean => format.getFrameSize() !== NOT_SPECIFIED;

function durationMicros({ format, sampleCount }: Layout, storedFrames: number): number | null {
  if (storedFrames === NOT_SPECIFIED) return null;
  const samplesPerFrame = Number(format.getProperty('samplesPerBlock') ?? 1);
  const seconds = hasFrames(format)
    ? (storedFrames * samplesPerFrame) / format.getSampleRate()
    : sampleCount / format.getSampleRate() || (8 * storedFrames) / Number(format.getProperty('bitrate'));
  return Number.isFinite(seconds) ? Math.round(seconds * 1e6) : null;
}

/** Reads RIFF, RIFX, RF64, BW64 and Wave64. */
export class WavReader extends AudioFileReader {
  override readonly name = 'wav';

  *readHeader(input: AudioFileInput): Steps<AudioFileFormat | null> {
    const layout = yield* readLayout(input);
    if (!layout) return null;

    const { format, tags, statedFileBytes } = layout;
    const type = layout.isWave64 ? new AudioFileFormat.Type('W64', 'w64') : AudioFileFormat.Type.WAVE;
    const storedFrames = storedAudio(input, layout).getFrameLength();
    const duration = durationMicros(layout, storedFrames);
    const isSizeStated = storedFrames !== NOT_SPECIFIED && statedFileBytes < Infinity;
    const byteLength = input.getLength() < 0 && isSizeStated ? statedFileBytes : input.getLength();
    const properties = duration === null ? tags : { duration, ...tags };
    return new AudioFileFormat(type, byteLength, format, hasFrames(format) ? storedFrames : NOT_SPECIFIED, properties);
  }

  override *openStream(input: AudioFileInput): Steps<AudioInputStream | null> {
    const layout = yield* readLayout(input);
    if (!layout) return null;

    const { format, hasWideSlots, dataBytes } = layout;
    const stored = storedAudio(input, layout);
    if (hasWideSlots)
      return new PackedStream(stored, format, yield* findSampleOffset(input, dataBytes, format.isBigEndian()));
    return hasFrames(format) ? stored : new AudioInputStream(stored, format, NOT_SPECIFIED);
  }
}
