import {
  type AudioFileFormat,
  type AudioFileOutput,
  AudioFileWriter,
  AudioFormat,
  type AudioInputStream,
  type Conversions,
  createSampleCodec,
  isSampleFormat,
  MAX_CHANNELS,
  type Steps,
  transfer,
} from '@sampled/core';
import { framesToState, type Tags, tagsForTrailer, writeWithHeader } from '@sampled/toolkit';
import { isUsableRate } from './stored-format.js';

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
  protected canHold(format: AudioFormat): boolean {
    return isUsableRate(format.getSampleRate()) && format.getChannels() <= MAX_CHANNELS;
  }

  /** The format in which samples go into the file. By default they fill their bytes. */
  protected storedFormatOf(format: AudioFormat, _type: AudioFileFormat.Type): AudioFormat {
    const slotBytes = slotBytesOf(format);
    return bigEndianFormat(format, slotBytes * 8, slotBytes);
  }

  /** The bytes before and after `audioBytes` of audio, which is -1 if unknown. The header's size is always the same. */
  protected abstract envelope(
    type: AudioFileFormat.Type,
    format: AudioFormat,
    audioBytes: number,
    tags: Tags,
    source: AudioFormat,
  ): Envelope;

  /** The tags that this output gets. */
  protected tagsFor(output: AudioFileOutput): Tags {
    return tagsForTrailer(output);
  }

  override getAudioFileTypes(stream?: AudioInputStream): AudioFileFormat.Type[] {
    return !stream || (isSampleFormat(stream.getFormat()) && this.canHold(stream.getFormat())) ? [...this.types] : [];
  }

  override *writeTo(stream: AudioInputStream, type: AudioFileFormat.Type, output: AudioFileOutput): Steps<void> {
    const tags = this.tagsFor(output);
    const format = this.storedFormatOf(stream.getFormat(), type);
    const frames = this.#conversions.getAudioInputStream(format, stream);

    const envelope = (audioBytes: number) => this.envelope(type, format, audioBytes, tags, stream.getFormat());
    const statedFrames = framesToState(stream, output);
    yield* writeWithHeader(output, {
      statedLength: statedFrames < 0 ? -1 : statedFrames * format.getFrameSize(),
      header: (audioBytes) => envelope(audioBytes).header,
      writeAudio: () => transfer(frames, output),
      trailer: (audioBytes) => envelope(audioBytes).trailer ?? new Uint8Array(0),
    });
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
