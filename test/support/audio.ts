import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { AudioFormat, AudioInputStream, AudioSystem, ByteArrayInputStream, InputStream } from '@sampled/core';

/** Bytes in memory as a stream that states its length. */
export function streamOf(bytes: Uint8Array | Int8Array, format: AudioFormat) {
  return new AudioInputStream(new ByteArrayInputStream(bytes), format, bytes.length / format.getFrameSize());
}

/** Bytes as a source that can't seek and has no length, cut at the given sizes over and over. */
export async function* inChunks(bytes: Uint8Array, sizes: number[]) {
  for (let position = 0, turn = 0; position < bytes.length; turn++) {
    const size = sizes[turn % sizes.length];
    yield bytes.subarray(position, position + size);
    position += size;
  }
}

/** A whole stream as interleaved floats. */
export async function floatsOf(stream: AudioInputStream) {
  const rate = stream.getFormat().getSampleRate();
  const channels = stream.getFormat().getChannels();
  const format = new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, rate, 32, channels, channels * 4, rate, false);
  const bytes = await AudioSystem.getAudioInputStream(format, stream).readAllBytes();
  return new Float32Array(bytes.slice().buffer);
}

/** A file as interleaved floats, decoded by ffmpeg. `decoder` names one of its decoders. */
export function ffmpegFloats(path: string, decoder = '') {
  const choice = decoder ? ['-c:a', decoder, '-request_sample_fmt', 'flt'] : [];
  const args = ['-v', 'error', ...choice, '-i', path, '-map', '0:a:0', '-f', 'f32le', '-'];
  return new Float32Array(new Uint8Array(execFileSync('ffmpeg', args, { maxBuffer: 2 ** 30 })).buffer);
}

/** The largest absolute difference, or Infinity where the lengths differ. NaN stays NaN. */
export function largestError(actual: ArrayLike<number>, expected: ArrayLike<number>) {
  if (actual.length !== expected.length) return Infinity;
  let largest = 0;
  for (let i = 0; i < actual.length; i++) largest = Math.max(largest, Math.abs(actual[i] - expected[i]));
  return largest;
}

export function sha256(view: ArrayBufferView) {
  return createHash('sha256')
    .update(new Uint8Array(view.buffer, view.byteOffset, view.byteLength))
    .digest('hex');
}

/** How far the error lies below the expected signal. An error under 1e-5 RMS, which is inaudible, gives Infinity. */
export function signalToErrorDb(actual: ArrayLike<number>, expected: ArrayLike<number>) {
  let [signal, error] = [0, 0];
  for (let i = 0; i < actual.length; i++) {
    signal += expected[i] ** 2;
    error += (actual[i] - expected[i]) ** 2;
  }
  return error / actual.length < 1e-10 ? Infinity : 10 * Math.log10(signal / error);
}

/** Bytes that come a few at a time, and can't be skipped by seeking. */
export class Trickle extends InputStream {
  constructor(bytes, most = 3) {
    super();
    this.inner = new ByteArrayInputStream(bytes);
    this.most = most;
  }
  *readInto(bytes, offset, length) {
    return yield* this.inner.readInto(bytes, offset, Math.min(length, this.most));
  }
}

export function peakOf(samples: Float32Array) {
  return samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);
}
