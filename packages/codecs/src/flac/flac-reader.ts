import {
  AudioFileFormat,
  AudioFileReader,
  type AudioFileInput,
  type AudioInputStream,
  type Steps,
} from '@sampled/core';
import { FLAC_TYPE, FlacFileStream, formatOf, inspectFile } from './flac-file.js';

/** Opens FLAC files in the encoding `FLAC`. */
export class FlacReader extends AudioFileReader {
  override readonly name = 'flac';

  override *readHeader(input: AudioFileInput): Steps<AudioFileFormat | null> {
    const file = yield* inspectFile(input);
    if (!file) return null;
    const properties: Record<string, unknown> = { ...file.tags };
    if (file.sampleCount >= 0) properties.duration = Math.round((file.sampleCount * 1e6) / file.info.sampleRate);
    return new AudioFileFormat(
      FLAC_TYPE,
      input.getLength(),
      formatOf(file, input.getLength()),
      file.sampleCount,
      properties,
    );
  }

  override *openStream(input: AudioFileInput): Steps<AudioInputStream | null> {
    const file = yield* inspectFile(input);
    if (!file) return null;
    yield* input.seek(file.markerPosition);
    return new FlacFileStream(input, file);
  }
}
