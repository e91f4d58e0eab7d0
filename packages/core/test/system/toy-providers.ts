import {
  AudioFileFormat,
  AudioFileReader,
  AudioFileWriter,
  AudioFormat,
  AudioInputStream,
  FormatConversionProvider,
  framesOf,
  registerProvider,
  transfer,
} from '@sampled/core';
import { onTestFinished } from 'vitest';

export const TOY = new AudioFileFormat.Type('TOY', 'toy');
export const toyFormat = new AudioFormat(8000, 16, 1, true, false);
export const toyFile = (audio) => Buffer.concat([Buffer.from('TOY!'), Buffer.from(audio)]);

export function provide(provider) {
  const remove = registerProvider(provider);
  onTestFinished(remove);
  return remove;
}

/** Four bytes of signature, then 16-bit mono at 8 kHz. */
export class ToyReader extends AudioFileReader {
  constructor(name = 'toy', priority = 0) {
    super();
    Object.assign(this, { name, priority });
  }
  *readHeader(input) {
    if (Buffer.from(yield* input.readBytes(4)).toString() !== 'TOY!') return null;
    return new AudioFileFormat(TOY, toyFormat, framesOf(input, toyFormat, -1), { reader: this.name });
  }
}

export class ToyWriter extends AudioFileWriter {
  getAudioFileTypes(stream) {
    return !stream || stream.getFormat().matches(toyFormat) ? [TOY] : [];
  }
  *writeTo(stream, _type, output) {
    yield* output.writeBytes(Buffer.from('TOY!'));
    yield* transfer(stream, output);
  }
}

/** Gives the same bytes another format: exactly `from` to exactly `to`. */
export class Relabeller extends FormatConversionProvider {
  sources = [];
  constructor(from, to, name = 'relabeller') {
    super();
    Object.assign(this, { from, to, name });
  }
  getSourceEncodings() {
    return [this.from.getEncoding()];
  }
  getTargetEncodings(source) {
    return !source || source.matches(this.from) ? [this.to.getEncoding()] : [];
  }
  getTargetFormats(encoding, source) {
    return this.getTargetEncodings(source).includes(encoding) ? [this.to] : [];
  }
  getAudioInputStream(_target, source) {
    this.sources.push(source);
    return new AudioInputStream(source, this.to, source.getFrameLength());
  }
}

/** The name of the ToyReader that a system asks first. */
export const readerIn = (system) => system.getAudioFileFormatSync(toyFile([])).getProperty('reader');
