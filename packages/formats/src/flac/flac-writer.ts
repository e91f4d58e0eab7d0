import {
  type AudioFileFormat,
  type AudioFileOutput,
  AudioFileWriter,
  AudioFormat,
  type AudioInputStream,
  type PacketEncoder,
  type Steps,
} from '@sampled/core';
import { framesToState, tagsFromProperties, writeWithHeader } from '@sampled/toolkit';
import { FLAC_ENCODING_NAME } from '@sampled/toolkit/flac';
import { writePackets } from '../write-packets.js';
import { buildStart, buildTagBlocks } from './build-metadata.js';
import { flacType } from './flac-file.js';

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
    const tags = tagsFromProperties(output.properties);
    const encoded = this.#encoder.getAudioInputStream(this.#encoding, stream);
    const track = yield* encoded.readTrack();
    const tagBlocks = buildTagBlocks(track, tags);
    yield* writeWithHeader(output, {
      statedLength: framesToState(stream, output),
      header: (length) => buildStart(track, length, tagBlocks.length > 0),
      *writeAudio() {
        for (const block of tagBlocks) yield* output.writeBytes(block);
        return yield* writePackets(encoded.openPackets()!, output);
      },
    });
  }
}
