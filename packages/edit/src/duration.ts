import {
  type AudioFileFormat,
  AudioInputStream,
  type AudioSource,
  AudioSystem,
  runAsync,
  runSync,
  type Steps,
  toPcm,
  waitFor,
} from '@sampled/core';
import { systemOf, type SystemOptions } from './system.js';

function statedSeconds(audio: AudioFileFormat | AudioInputStream): number {
  const [frames, rate] = [audio.getFrameLength(), audio.getFormat().getFrameRate()];
  return frames >= 0 && rate > 0 ? frames / rate : AudioSystem.NOT_SPECIFIED;
}

function* measuring(source: AudioSource, options: SystemOptions | undefined): Steps<number> {
  if (source instanceof AudioInputStream) return statedSeconds(toPcm(source, options?.system));
  const header = yield* waitFor(
    () => systemOf(options).getAudioFileFormat(source),
    () => systemOf(options).getAudioFileFormatSync(source),
  );
  const format = header.getFormat();
  const micros = header.getProperty('duration');
  // A compressed format's frames may include padding that the duration leaves out.
  const isExact = format.getFrameRate() === format.getSampleRate() && header.getFrameLength() >= 0;
  return isExact || typeof micros !== 'number' ? statedSeconds(header) : micros / 1e6;
}

/**
 * Resolves to the length of a file or an AudioInputStream in seconds, without decoding it. The result is
 * `NOT_SPECIFIED` (-1) if the length can be found only by reading to the end, as with some formats on a pipe.
 * @throws UnsupportedAudioFileException if the source isn't audio.
 */
export function duration(source: AudioSource): Promise<number>;
/** This overload uses the readers and decoders of the audio system in `options`. */
export function duration(source: AudioSource, options: SystemOptions): Promise<number>;
export function duration(source: AudioSource, options?: SystemOptions): Promise<number> {
  return runAsync(measuring(source, options));
}

/** The synchronous version of {@link duration}. */
export function durationSync(source: AudioSource): number;
/** This overload uses the readers and decoders of the audio system in `options`. */
export function durationSync(source: AudioSource, options: SystemOptions): number;
export function durationSync(source: AudioSource, options?: SystemOptions): number {
  return runSync(measuring(source, options), 'duration');
}
