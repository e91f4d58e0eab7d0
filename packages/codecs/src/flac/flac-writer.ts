import {
  type AudioFileFormat,
  type AudioFileOutput,
  AudioFileWriter,
  AudioFormat,
  type AudioInputStream,
  breathe,
  createSampleCodec,
  framesLeft,
  IllegalArgumentException,
  isSampleFormat,
  readFully,
  type Steps,
} from '@sampled/core';
import { BLOCK_SIZE, provisionalStreamInfo, StreamEncoder } from './encode/stream-encoder.js';
import { FLAC_TYPE } from './flac-file.js';
import { buildMetadata, STREAM_INFO_OFFSET } from './metadata.js';
import { buildStreamInfo, MAX_FLAC_CHANNELS, MAX_SAMPLE_RATE, MIN_BIT_DEPTH, type AudioShape } from './stream-info.js';

/** Writes integer PCM and G.711 as FLAC. */
export class FlacWriter extends AudioFileWriter {
  override readonly name = 'flac';

  override getAudioFileTypes(stream?: AudioInputStream): AudioFileFormat.Type[] {
    return stream && typeof shapeOf(stream.getFormat()) === 'string' ? [] : [FLAC_TYPE];
  }

  override *writeTo(stream: AudioInputStream, type: AudioFileFormat.Type, output: AudioFileOutput): Steps<void> {
    const format = stream.getFormat();
    const shape = shapeOf(format);
    if (typeof shape === 'string') throw new IllegalArgumentException(`Can't write ${format} as ${type}: ${shape}`);

    // Where the truth can be patched in later, "unknown" is what stays true if the process is killed before that.
    const statedSamples = output.canPatch() ? 0 : Math.max(0, framesLeft(stream));
    const start = output.getPosition();
    yield* output.writeBytes(buildMetadata(provisionalStreamInfo(shape, statedSamples), channelMaskOf(format)));

    const encoder = new StreamEncoder(shape);
    const codec = createSampleCodec(format);
    const samples = new Float64Array(BLOCK_SIZE * shape.channelCount);
    const bytes = new Int8Array(samples.length * codec.bytesPerSample);
    for (let blockSize = BLOCK_SIZE; blockSize === BLOCK_SIZE;) {
      blockSize = Math.floor(
        (yield* readFully(stream, bytes, 0, bytes.length)) / (codec.bytesPerSample * shape.channelCount),
      );
      if (blockSize <= 0) break;
      codec.decode(bytes, 0, samples, 0, blockSize * shape.channelCount);
      splitChannels(samples, blockSize, shape.bitDepth, encoder.channels);
      yield* output.writeBytes(encoder.encodeFrame(blockSize));
      yield* breathe();
    }
    if (output.canPatch()) yield* output.patch(start + STREAM_INFO_OFFSET, buildStreamInfo(encoder.finish()));
  }
}

/** How a format is stored, or the reason why it can't be. */
function shapeOf(format: AudioFormat): AudioShape | string {
  const encoding = format.getEncoding();
  if (!isSampleFormat(format) || encoding === AudioFormat.Encoding.PCM_FLOAT) return 'FLAC holds integer samples only';
  const channelCount = format.getChannels();
  if (channelCount > MAX_FLAC_CHANNELS) return `FLAC holds at most ${MAX_FLAC_CHANNELS} channels`;
  const sampleRate = Math.round(format.getSampleRate());
  if (!(sampleRate >= 1 && sampleRate <= MAX_SAMPLE_RATE)) return `FLAC holds rates from 1 to ${MAX_SAMPLE_RATE} Hz`;
  const isG711 = encoding === AudioFormat.Encoding.ULAW || encoding === AudioFormat.Encoding.ALAW;
  return { sampleRate, channelCount, bitDepth: isG711 ? 16 : Math.max(MIN_BIT_DEPTH, format.getSampleSizeInBits()) };
}

function channelMaskOf(format: AudioFormat): number | undefined {
  const mask = format.getProperty('channelMask');
  return typeof mask === 'number' && mask !== 0 ? mask >>> 0 : undefined;
}

function splitChannels(samples: Float64Array, blockSize: number, bitDepth: number, channels: Int32Array[]): void {
  const scale = 2 ** (bitDepth - 1);
  const stride = channels.length;
  channels.forEach((channel, index) => {
    for (let i = 0; i < blockSize; i++) channel[i] = Math.floor(samples[i * stride + index] * scale);
  });
}
