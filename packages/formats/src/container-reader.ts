import {
  AudioFileFormat,
  AudioFileReader,
  AudioInputStream,
  framesOf,
  type AudioFileInput,
  type AudioFormat,
  type Steps,
} from '@sampled/core';

/** What a header says. Sizes are -1 where it leaves them open. */
export interface Layout {
  type: AudioFileFormat.Type;
  format: AudioFormat;
  audioStart: number;
  audioBytes: number;
  fileBytes: number;
  tags: Record<string, string>;
}

/** A reader of files whose audio is one run of frames. */
export abstract class ContainerReader extends AudioFileReader {
  /** Null if the file is of another kind. With `wantsTags` it is worth seeking past the audio for them. */
  protected abstract readLayout(input: AudioFileInput, wantsTags: boolean): Steps<Layout | null>;

  override *readHeader(input: AudioFileInput): Steps<AudioFileFormat | null> {
    const layout = yield* this.readLayout(input, input.isSeekable());
    if (!layout) return null;
    const { type, format, fileBytes, tags } = layout;
    const frameLength = yield* seekToAudio(input, layout);
    const properties: Record<string, unknown> = { ...tags };
    const sampleCount = frameLength * Number(format.getProperty('samplesPerBlock') ?? 1);
    if (frameLength >= 0) properties.duration = Math.round((sampleCount * 1e6) / format.getSampleRate());
    const realBytes = input.getLength();
    const byteLength = realBytes >= 0 && (fileBytes < 0 || fileBytes > realBytes) ? realBytes : fileBytes;
    return new AudioFileFormat(type, byteLength, format, frameLength, properties);
  }

  override *openStream(input: AudioFileInput): Steps<AudioInputStream | null> {
    const layout = yield* this.readLayout(input, false);
    return layout && new AudioInputStream(input, layout.format, yield* seekToAudio(input, layout));
  }
}

/** Returns the count of frames there. */
function* seekToAudio(input: AudioFileInput, { format, audioStart, audioBytes }: Layout): Steps<number> {
  yield* input.seek(audioStart);
  return framesOf(input, format, audioBytes);
}
