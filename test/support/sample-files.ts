import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { AudioFileFormat, AudioFormat, AudioSystem } from 'sampled';
import { fromSamples } from 'sampled/edit';

/** Writes the WAV files that the samples in the docs open. */
export function writeSampleWavs(folder: string) {
  const files = { 'drums.wav': [44_100, 2, 1], 'flute.wav': [22_050, 1, 0.5], 'speech.wav': [48_000, 1, 2] };
  for (const [name, [rate, channels, seconds]] of Object.entries(files)) {
    const tone = Float32Array.from(
      { length: rate * seconds },
      (_, i) => 0.3 * Math.sin((2 * Math.PI * 440 * i) / rate),
    );
    const stream = fromSamples(new Array(channels).fill(tone), new AudioFormat(rate, 16, channels, true, false));
    AudioSystem.writeSync(stream, AudioFileFormat.Type.WAVE, join(folder, name));
  }
}

/** Writes all the files that the samples in the docs open. Needs ffmpeg. */
export function writeSampleFiles(folder: string) {
  writeSampleWavs(folder);
  const tags = ['-metadata', 'title=Song', '-metadata', 'artist=Band'];
  const outputs = ['song.mp3', 'song.flac', 'song.ogg', 'song.m4a', 'song.aac', 'recording.webm'].flatMap((name) => [
    ...tags,
    name,
  ]);
  execFileSync('ffmpeg', ['-v', 'error', '-y', '-i', 'drums.wav', ...outputs], { cwd: folder });
}
