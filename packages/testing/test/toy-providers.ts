import {
  AudioFileFormat,
  AudioFileReader,
  AudioFileWriter,
  AudioFormat,
  AudioInputStream,
  BlockAudioInputStream,
  decodeText,
  FormatConversionProvider,
  framesLeft,
  framesOf,
  IllegalArgumentException,
  MixerProvider,
  OfflineMixer,
  readSome,
  transfer,
  UnsupportedAudioFileException,
} from '@sampled/core';

// Small providers that keep every rule, for the tests to break one way at a time.

export const TOY = new AudioFileFormat.Type('TOY', 'toy');
export const pcm = (channels = 1, rate = 8000) => new AudioFormat(rate, 16, channels, true, false);
const isToyFormat = (format) => format.matches(pcm(1)) || format.matches(pcm(2));
export const toyHeader = (channels, frames) =>
  Uint8Array.of(84, 79, 89, channels, ...new Uint8Array(Int32Array.of(frames).buffer));

/** "TOY", the channel count, the frame count or -1, and 16-bit samples at 8 kHz. */
export class ToyReader extends AudioFileReader {
  name = 'toy';

  *readHeader(input) {
    const header = yield* input.readBytes(8);
    if (header.length < 8 || decodeText(header.subarray(0, 3)) !== 'TOY') return null;
    const format = this.formatFor(header[3]);
    const frames = new DataView(header.buffer).getInt32(4, true);
    return new AudioFileFormat(TOY, format, framesOf(input, format, frames < 0 ? -1 : frames * format.getFrameSize()));
  }

  formatFor(channels) {
    if (channels !== 1 && channels !== 2) throw new UnsupportedAudioFileException(`${channels} channels`);
    return pcm(channels);
  }
}

export class ToyWriter extends AudioFileWriter {
  name = 'toy';

  getAudioFileTypes(stream) {
    return !stream || isToyFormat(stream.getFormat()) ? [TOY] : [];
  }

  *writeTo(stream, _type, output) {
    yield* output.writeBytes(toyHeader(stream.getFormat().getChannels(), framesLeft(stream)));
    yield* transfer(stream, output);
  }
}

/** Flips the top bit of each 16-bit sample. */
export class FlippedStream extends BlockAudioInputStream {
  constructor(format, source, frameLength = framesLeft(source)) {
    super(format, frameLength, [source]);
    this.source = source;
  }

  *nextBlock() {
    const block = new Int8Array(1024);
    const count = yield* readSome(this.source, block, 0, block.length);
    return count < 0 ? null : block.subarray(0, count).map((byte, index) => (index % 2 ? byte ^ 0x80 : byte));
  }
}

export class ToyConverter extends FormatConversionProvider {
  name = 'toy';
  from = AudioFormat.Encoding.PCM_SIGNED;
  to = AudioFormat.Encoding.PCM_UNSIGNED;

  takes(format) {
    const channels = format.getChannels();
    return channels <= 2 && format.matches(new AudioFormat(this.from, 8000, 16, channels, 2 * channels, 8000, false));
  }

  getSourceEncodings() {
    return [this.from];
  }

  getTargetEncodings(format) {
    return !format || this.takes(format) ? [this.to] : [];
  }

  getTargetFormats(encoding, format) {
    if (encoding !== this.to || !this.takes(format)) return [];
    return [new AudioFormat(this.to, 8000, 16, format.getChannels(), format.getFrameSize(), 8000, false)];
  }

  getAudioInputStream(target, source) {
    if (!this.isConversionSupported(target, source.getFormat())) throw new IllegalArgumentException('Unsupported');
    return this.convert(this.getTargetFormats(this.to, source.getFormat())[0], source);
  }

  convert(format, source) {
    return new FlippedStream(format, source);
  }
}

export class ToyMixers extends MixerProvider {
  name = 'toy';
  mixer = new OfflineMixer(pcm(2));

  getMixerInfo() {
    return [this.mixer.getMixerInfo()];
  }

  getMixer(info) {
    if (info && !this.isMixerSupported(info)) throw new IllegalArgumentException(`No mixer ${info}`);
    return this.mixer;
  }
}

/** Passes a stream on unchanged. */
export class Relay extends AudioInputStream {
  constructor(inner, frameLength = inner.getFrameLength()) {
    super(inner, inner.getFormat(), frameLength);
    this.inner = inner;
  }

  *readInto(bytes, offset, length) {
    return yield* this.inner.readInto(bytes, offset, length);
  }

  available() {
    return this.inner.available();
  }
}
