// Some programs branch on each sample, and encoders find tones too easy, so speeds are measured on music.
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { AudioSystem } from 'sampled';
import { formatOf } from './conversion.js';
import { testSignal } from './signal.js';

const CORPUS_RECORDING =
  '../../shared/corpus/flac-test-files/16 - partition order 8 containing escaped partitions.flac';
const recording = process.env.SAMPLED_BENCH_MUSIC ?? join(import.meta.dirname, CORPUS_RECORDING);
const hasRecording = 'SAMPLED_BENCH_MUSIC' in process.env || existsSync(recording);

/** For a row's note. */
export const musicNote = hasRecording
  ? `the input is "${basename(recording)}", over and over`
  : 'the input is tones over noise: set SAMPLED_BENCH_MUSIC to the path of a recording to use that';

/** Interleaved stereo, turned down a little so that resampling doesn't clip it. */
export function music({ seconds = 60, sampleRate = 44100 } = {}): Float32Array<ArrayBuffer> {
  if (!hasRecording) return testSignal({ seconds, sampleRate });
  const format = formatOf({ encoding: 'PCM_FLOAT', bits: 32, rate: sampleRate });
  const stream = AudioSystem.getAudioInputStream(format, AudioSystem.getAudioInputStreamSync(recording));
  const once = new Float32Array(stream.readAllBytesSync().slice().buffer);
  stream.close();
  return new Float32Array(2 * Math.round(seconds * sampleRate)).map((_, i) => 0.7 * once[i % once.length]);
}
