import {
  AudioFileFormat,
  type AudioFileInput,
  type AudioFileOutput,
  AudioFileReader,
  AudioFileWriter,
  AudioFormat,
  type AudioInputStream,
  AudioSystem,
  framesLeft,
  framesOf,
  type Steps,
  transfer,
  UnsupportedAudioFileException,
} from 'sampled/core';

/**
 * A file type with a header of four big-endian 32-bit words: "TINY", the sample rate, the channel count, and the frame
 * count or -1 for "to the end". Signed 16-bit little-endian samples follow.
 */
export const TINY: AudioFileFormat.Type = new AudioFileFormat.Type('TINY', 'tiny');

const MAGIC = 0x54494e59;
const HEADER_BYTES = 16;
const MOST_CHANNELS = 8;
const MOST_IN_A_WORD = 2 ** 31 - 1;

function tinyFormat(sampleRate: number, channels: number): AudioFormat | null {
  const fits = (value: number, most: number): boolean => Number.isInteger(value) && value >= 1 && value <= most;
  const isValid = fits(sampleRate, MOST_IN_A_WORD) && fits(channels, MOST_CHANNELS);
  return isValid ? new AudioFormat(sampleRate, 16, channels, true, false) : null;
}

function headerOf(format: AudioFormat, frameCount: number): Uint8Array {
  const header = new DataView(new ArrayBuffer(HEADER_BYTES));
  const statedFrames = frameCount > MOST_IN_A_WORD ? AudioSystem.NOT_SPECIFIED : frameCount;
  const words = [MAGIC, format.getSampleRate(), format.getChannels(), statedFrames];
  words.forEach((word, index) => header.setInt32(4 * index, word));
  return new Uint8Array(header.buffer);
}

/** Reads TINY files. The audio is simply what follows the header, so `readHeader` is all it takes. */
export class TinyReader extends AudioFileReader {
  override readonly name = 'tiny';

  override *readHeader(input: AudioFileInput): Steps<AudioFileFormat | null> {
    const header = new DataView((yield* input.readBytes(HEADER_BYTES)).buffer);
    if (header.byteLength < HEADER_BYTES || header.getInt32(0) !== MAGIC) return null;

    const [sampleRate, channels, frameCount] = [4, 8, 12].map((offset) => header.getInt32(offset));
    const format = tinyFormat(sampleRate, channels);
    if (!format)
      throw new UnsupportedAudioFileException(`A TINY file can't have ${channels} channels at ${sampleRate} Hz`);
    // A file that was cut short has fewer frames than its header says.
    const statedBytes = frameCount < 0 ? AudioSystem.NOT_SPECIFIED : frameCount * format.getFrameSize();
    return new AudioFileFormat(TINY, format, framesOf(input, format, statedBytes));
  }
}

/** Writes TINY files. It takes only the format that they hold: `AudioSystem.write` converts any other first. */
export class TinyWriter extends AudioFileWriter {
  override readonly name = 'tiny';

  override getAudioFileTypes(stream?: AudioInputStream): AudioFileFormat.Type[] {
    if (!stream) return [TINY];
    const format = stream.getFormat();
    const stored = tinyFormat(format.getSampleRate(), format.getChannels());
    return stored && format.matches(stored) ? [TINY] : [];
  }

  override *writeTo(stream: AudioInputStream, _type: AudioFileFormat.Type, output: AudioFileOutput): Steps<void> {
    const format = stream.getFormat();
    yield* output.writeBytes(headerOf(format, framesLeft(stream)));
    const byteCount = yield* transfer(stream, output);
    if (output.canPatch()) yield* output.patch(0, headerOf(format, byteCount / format.getFrameSize()));
  }
}
