import {
  type AudioFileFormat,
  type AudioFileOutput,
  AudioFileWriter,
  AudioFormat,
  type AudioInputStream,
  type PacketEncoder,
  type PacketReader,
  type Steps,
} from '@sampled/core';
import { framesToState, writeWithHeader } from '@sampled/toolkit';
import { FLAC_ENCODING_NAME, parseStreamInfo } from '@sampled/toolkit/flac';
import { flacType } from './flac-file.js';
import { buildMetadata } from './metadata.js';

/** Writes native FLAC files. */
export class FlacWriter extends AudioFileWriter {
  override readonly name = 'flac';
  readonly #encoder: PacketEncoder;
  readonly #encoding = new AudioFormat.Encoding(FLAC_ENCODING_NAME);

  /** @param encoder - makes FLAC frames, with STREAMINFO's body as their set-up data. */
  constructor(encoder: PacketEncoder) {
    super();
    this.#encoder = encoder;
  }

  override getAudioFileTypes(stream?: AudioInputStream): AudioFileFormat.Type[] {
    return !stream || this.#encoder.isConversionSupported(this.#encoding, stream.getFormat()) ? [flacType()] : [];
  }

  override *writeTo(stream: AudioInputStream, _type: AudioFileFormat.Type, output: AudioFileOutput): Steps<void> {
    const encoded = this.#encoder.getAudioInputStream(this.#encoding, stream);
    const { format, setup } = yield* encoded.readTrack();
    const channelMask = (format.getProperty('channelMask') ?? undefined) as number | undefined;
    yield* writeWithHeader(output, {
      statedLength: framesToState(stream, output),
      // The encoder completes STREAMINFO when the audio ends.
      header: (length) =>
        buildMetadata({ ...parseStreamInfo(setup[0]), totalSamples: Math.max(0, length) }, channelMask),
      writeAudio: () => writeFrames(encoded.openPackets()!, output),
    });
  }
}

/** Returns the count of samples in them. */
function* writeFrames(reader: PacketReader, output: AudioFileOutput): Steps<number> {
  let sampleCount = 0;
  for (;;) {
    const packets = yield* reader.read(Infinity);
    if (!packets) return sampleCount;
    for (const { bytes, frameCount = 0 } of packets) {
      yield* output.writeBytes(bytes);
      sampleCount += frameCount;
    }
  }
}
