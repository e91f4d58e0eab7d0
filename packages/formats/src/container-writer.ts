import {
  type AudioFileFormat,
  type AudioFileOutput,
  AudioFileWriter,
  AudioFormat,
  type AudioInputStream,
  type Conversions,
  createSampleCodec,
  framesLeft,
  isSampleFormat,
  type Steps,
  transfer,
} from '@sampled/core';

/** What surrounds the audio. */
export interface Envelope {
  header: Uint8Array;
  trailer?: Uint8Array;
}

/** A writer of files that are a header of fixed size, then big-endian frames. */
export abstract class ContainerWriter extends AudioFileWriter {
  protected abstract readonly types: readonly AudioFileFormat.Type[];
  readonly #conversions: Conversions;

  constructor(conversions: Conversions) {
    super();
    this.#conversions = conversions;
  }

  /** Whether the header has room for that rate and channel count. */
  protected abstract canHold(format: AudioFormat): boolean;

  /** The format in which samples go into the file. */
  protected abstract storedFormatOf(format: AudioFormat, type: AudioFileFormat.Type): AudioFormat;

  /** The bytes before and after `audioBytes` of audio, which is -1 if unknown. */
  protected abstract envelope(type: AudioFileFormat.Type, format: AudioFormat, audioBytes: number): Envelope;

  override getAudioFileTypes(stream?: AudioInputStream): AudioFileFormat.Type[] {
    return !stream || (isSampleFormat(stream.getFormat()) && this.canHold(stream.getFormat())) ? [...this.types] : [];
  }

  override *writeTo(stream: AudioInputStream, type: AudioFileFormat.Type, output: AudioFileOutput): Steps<void> {
    const format = this.storedFormatOf(stream.getFormat(), type);
    const frames = this.#conversions.getAudioInputStream(format, stream);

    // Where the truth can be patched in later, "unknown" is what stays true if the process is killed before that.
    const isStated = !output.canPatch() && framesLeft(stream) >= 0;
    const statedBytes = isStated ? framesLeft(stream) * format.getFrameSize() : -1;
    const start = output.getPosition();
    yield* output.writeBytes(this.envelope(type, format, statedBytes).header);
    const audioBytes = yield* transfer(frames, output);

    if (!output.canPatch() && audioBytes !== statedBytes) return;
    const { header, trailer } = this.envelope(type, format, audioBytes);
    if (output.canPatch()) yield* output.patch(start, header);
    if (trailer) yield* output.writeBytes(trailer);
  }
}

/** The bytes that each sample of a plain format takes. */
export function slotBytesOf(format: AudioFormat): number {
  return createSampleCodec(format).bytesPerSample;
}

/** The same audio big-endian, and signed if it is unsigned. */
export function bigEndianFormat(
  format: AudioFormat,
  bits: number,
  slotBytes: number,
  encoding = format.getEncoding(),
): AudioFormat {
  const { PCM_SIGNED, PCM_UNSIGNED } = AudioFormat.Encoding;
  const channels = format.getChannels();
  const signed = encoding === PCM_UNSIGNED ? PCM_SIGNED : encoding;
  return new AudioFormat(
    signed,
    format.getSampleRate(),
    bits,
    channels,
    slotBytes * channels,
    format.getSampleRate(),
    true,
  );
}
