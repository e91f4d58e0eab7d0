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
import { buildHeader, outgrowsRiff } from './build-header.js';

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
    const format = storedFormat(stream.getFormat());
    const frameSize = format.getFrameSize();
    const audio = this.#conversions.getAudioInputStream(format, stream);
    let statedBytes = framesLeft(stream) < 0 ? Infinity : framesLeft(stream) * frameSize;

    // A header that can't be corrected must not promise too much. Where the source has less in sight than it states,
    // one frame beyond that shows whether it ends there.
    let head = new Int8Array(0);
    if (!output.canPatch() && statedBytes < Infinity) {
      const bytesInSight = Math.floor(stream.available() / stream.getFormat().getFrameSize()) * frameSize;
      if (bytesInSight < statedBytes) {
        const room = new Int8Array(bytesInSight < MAX_READ_AHEAD_BYTES ? bytesInSight + frameSize : 0);
        head = room.subarray(0, yield* readFully(audio, room, 0, room.length));
        if (head.length <= bytesInSight) statedBytes = Infinity;
      }
    }

    const hasRoomForRf64 = statedBytes === Infinity ? output.canPatch() : outgrowsRiff(format, statedBytes);
    const headerPosition = output.getPosition();
    yield* output.writeBytes(buildHeader(format, statedBytes, hasRoomForRf64));
    yield* output.writeBytes(head);
    const dataBytes = head.length + (yield* transfer(audio, output));

    if (dataBytes !== statedBytes) {
      if (!output.canPatch()) return;
      yield* output.patch(headerPosition, buildHeader(format, dataBytes, hasRoomForRf64));
    }
    // Where the header gives no size, a pad byte would be taken for sound.
    if (dataBytes % 2 === 1 && (hasRoomForRf64 || !outgrowsRiff(format, dataBytes)))
      yield* output.writeBytes(new Uint8Array(1));
  }
}
