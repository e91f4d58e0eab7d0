import {
  AudioFileFormat,
  type AudioFileOutput,
  AudioFileWriter,
  AudioFormat,
  type AudioInputStream,
  type Conversions,
  framesLeft,
  IllegalArgumentException,
  isSampleFormat,
  MAX_CHANNELS,
  readFully,
  type Steps,
  transfer,
} from '@sampled/core';
import { orInfinity, tagsForTrailer, writeWithHeader } from '@sampled/toolkit';
import { WavEnvelope } from './envelope.js';

const MAX_READ_AHEAD_BYTES = 4 << 20;

function canStore(format: AudioFormat): boolean {
  const rate = Math.round(format.getSampleRate());
  return isSampleFormat(format) && format.getChannels() <= MAX_CHANNELS && rate >= 1 && rate < 2 ** 32;
}

/** The same samples as WAV has them. They fill whole bytes, since sox opens no file whose samples don't. */
function storedFormat(format: AudioFormat): AudioFormat {
  const { PCM_SIGNED, PCM_UNSIGNED } = AudioFormat.Encoding;
  const bytes = Math.ceil(format.getSampleSizeInBits() / 8);
  const isInteger = format.getEncoding().equals(PCM_SIGNED) || format.getEncoding().equals(PCM_UNSIGNED);
  const encoding = isInteger ? (bytes > 1 ? PCM_SIGNED : PCM_UNSIGNED) : format.getEncoding();
  const rate = format.getSampleRate();
  const channels = format.getChannels();
  const properties = { channelMask: format.getProperty('channelMask') };
  return new AudioFormat(encoding, rate, 8 * bytes, channels, bytes * channels, rate, false, properties);
}

/**
 * The size of the audio for the first header, or -1, and the `head` of the audio that was read to find it. A header that
 * can't be corrected must not promise too much. So where the source has less available than it states, one frame beyond
 * that shows whether it ends there.
 * @param audio - `source` in the stored format.
 */
function* lengthToState(
  source: AudioInputStream,
  audio: AudioInputStream,
  output: AudioFileOutput,
): Steps<{ statedBytes: number; head: Int8Array }> {
  const frameSize = audio.getFormat().getFrameSize();
  const statedBytes = framesLeft(source) < 0 ? -1 : framesLeft(source) * frameSize;
  const unchecked = { statedBytes, head: new Int8Array(0) };
  if (output.canPatch() || statedBytes < 0) return unchecked;
  const availableBytes = Math.floor(source.available() / source.getFormat().getFrameSize()) * frameSize;
  if (availableBytes >= statedBytes) return unchecked;

  const room = new Int8Array(availableBytes < MAX_READ_AHEAD_BYTES ? availableBytes + frameSize : 0);
  const head = room.subarray(0, yield* readFully(audio, room, 0, room.length));
  return { statedBytes: head.length > availableBytes ? statedBytes : -1, head };
}

/** Writes RIFF, and RF64 where the audio outgrows that. */
export class WavWriter extends AudioFileWriter {
  override readonly name = 'wav';
  readonly #conversions: Conversions;

  constructor(conversions: Conversions) {
    super();
    this.#conversions = conversions;
  }

  getAudioFileTypes(stream?: AudioInputStream): AudioFileFormat.Type[] {
    return !stream || canStore(stream.getFormat()) ? [AudioFileFormat.Type.WAVE] : [];
  }

  *writeTo(stream: AudioInputStream, type: AudioFileFormat.Type, output: AudioFileOutput): Steps<void> {
    if (!type.equals(AudioFileFormat.Type.WAVE) || !canStore(stream.getFormat())) {
      throw new IllegalArgumentException(`Can't write ${stream.getFormat()} as ${type}`);
    }
    const tags = tagsForTrailer(output);
    const format = storedFormat(stream.getFormat());
    const audio = this.#conversions.getAudioInputStream(format, stream);
    const { statedBytes, head } = yield* lengthToState(stream, audio, output);

    // Into a pipe, a stream of unknown length gets the plain header with its markers.
    const isOpenForGood = statedBytes < 0 && !output.canPatch();
    const envelope = new WavEnvelope(format, tags, isOpenForGood ? 0 : orInfinity(statedBytes));
    yield* writeWithHeader(output, {
      statedLength: statedBytes,
      header: (dataBytes) => envelope.header(orInfinity(dataBytes)),
      *writeAudio() {
        yield* output.writeBytes(head);
        return head.length + (yield* transfer(audio, output));
      },
      trailer: (dataBytes) => envelope.trailer(dataBytes),
    });
  }
}
