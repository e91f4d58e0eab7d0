import {
  AudioFileFormat,
  type AudioFileInput,
  AudioFileReader,
  type AudioInputStream,
  PacketStream,
  type Steps,
} from '@sampled/core';
import { durationProperties } from '@sampled/toolkit';
import type { FrameParserClass } from '@sampled/toolkit/flac';
import { skipJunkBefore } from '../leading-junk.js';
import { skipToBareFrame } from './bare-frames.js';
import { MARKER } from './block-types.js';
import { flacType, formatOf, inspectFile } from './flac-file.js';
import { firstTrackOf, FramePackets } from './frame-packets.js';

/** Opens FLAC files in the encoding `FLAC`. The stream's bytes are the file's, from its marker on. */
export class FlacReader extends AudioFileReader {
  override readonly name = 'flac';
  readonly #Parser: FrameParserClass;

  /** @param Parser - tells where a frame ends. */
  constructor(Parser: FrameParserClass) {
    super();
    this.#Parser = Parser;
  }

  override *readHeader(input: AudioFileInput): Steps<AudioFileFormat | null> {
    const file = yield* inspectFile(input, this.#Parser, true);
    if (!file) return null;
    const { sampleCount, info } = file;
    const durations = durationProperties(info.sampleRate, sampleCount, info.totalSamples || -1);
    const properties = { ...file.tags, ...durations };
    const byteCount = input.getLength();
    return new AudioFileFormat(flacType(), byteCount, formatOf(file, byteCount), sampleCount, properties);
  }

  override *openStream(input: AudioFileInput): Steps<AudioInputStream | null> {
    const file = yield* inspectFile(input, this.#Parser, false);
    if (!file) return null;
    yield* input.seek(file.markerPosition);
    const format = formatOf(file, input.getLength());
    const open = (): FramePackets => new FramePackets(input, format, this.#Parser, file);
    return new PacketStream(input, firstTrackOf(format, file), -1, open);
  }

  /** @internal The marker is followed by the header of STREAMINFO, which may be the last block. */
  *'sampled.skipJunk'(input: AudioFileInput): Steps<boolean> {
    const origin = input.getPosition();
    if (yield* skipJunkBefore(input, ...['\0', '\x80'].map((type) => `${MARKER}${type}\0\0\x22`))) return true;
    yield* input.seek(origin);
    return yield* skipToBareFrame(input, this.#Parser);
  }
}
