// Public files in the containers that people record to, against ffmpeg. The folder's README explains the columns.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AudioSystem, toPcm } from 'sampled';
import { expect, it } from 'vitest';
import { floatsOf, inChunks, largestError, signalToErrorDb } from '#support/audio.js';
import { describeWith } from '#support/needs.js';
import { corpusFolder } from '#support/paths.js';

/** ffmpeg passes over the first frame of these, which is whole and valid. By file, the samples in that frame. */
const LOST_BY_FFMPEG = { 'minimp3/l1-fl1.bit': 384, 'minimp3/l2-fl10.bit': 1152 };

const folder = join(corpusFolder, 'media');

function rows() {
  const [names, ...lines] = readFileSync(join(folder, 'expected.tsv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  return lines.map((cells) => Object.fromEntries(names.map((name, column) => [name, cells[column]])));
}

function referenceOf({ file, decoder, skip, channels }) {
  const choice = decoder === '-' ? [] : ['-c:a', decoder, '-request_sample_fmt', 'flt'];
  const args = ['-v', 'quiet', ...choice, '-i', join(folder, file), '-map', '0:a:0', '-f', 'f32le', '-'];
  const bytes = new Uint8Array(execFileSync('ffmpeg', args, { maxBuffer: 2 ** 30 }));
  return new Float32Array(bytes.buffer).subarray(skip * channels);
}

/** The parts that the two share, once ours is moved by that many samples. */
function aligned(ours: Float32Array, reference: Float32Array, shift: number) {
  const [a, b] = [ours.subarray(Math.max(0, shift)), reference.subarray(Math.max(0, -shift))];
  const length = Math.min(a.length, b.length);
  return [a.subarray(0, length), b.subarray(0, length)] as const;
}

function bestShift(ours: Float32Array, reference: Float32Array, { slack, channels }) {
  const shifts = Array.from({ length: 2 * slack + 1 }, (_, i) => (i - slack) * channels);
  const middle = Math.floor(Math.min(ours.length, reference.length) / channels / 2) * channels;
  const errors = shifts.map((shift) => {
    const [a, b] = aligned(ours, reference, shift).map((samples) => samples.subarray(middle, middle + 2000));
    return largestError(a, b);
  });
  return shifts[errors.indexOf(Math.min(...errors))];
}

describeWith(['corpus', 'ffmpeg'], 'public recordings', () => {
  for (const row of rows()) {
    it(`[${row.codec} in ${row.container}] ${row.file}`, async () => {
      const path = join(folder, row.file);
      const stream = await AudioSystem.getAudioInputStream(path);
      expect(stream.getFormat().getSampleRate()).toBe(Number(row.rate));
      expect(stream.getFormat().getChannels()).toBe(Number(row.channels));
      const pcm = toPcm(stream);
      const statedFrames = pcm.getFrameLength();
      pcm.close();

      const samples = await floatsOf(await AudioSystem.getAudioInputStream(path));
      const frameCount = samples.length / Number(row.channels);
      const lostFrames = LOST_BY_FFMPEG[row.file] ?? 0;
      expect(frameCount - lostFrames).toBeGreaterThanOrEqual(Number(row.frames_min));
      expect(frameCount - lostFrames).toBeLessThanOrEqual(Number(row.frames_max));
      expect([frameCount, AudioSystem.NOT_SPECIFIED]).toContain(statedFrames);

      // Behind a lost frame, ffmpeg's filter takes 512 samples to fill.
      const reference = referenceOf(row).subarray(lostFrames && 512 * row.channels);
      const shift = lostFrames ? (lostFrames + 512) * row.channels : bestShift(samples, reference, row);
      const [ours, theirs] = aligned(samples, reference, shift);
      if (row.snr_db === 'exact') expect(largestError(ours, theirs)).toBe(0);
      else expect(signalToErrorDb(ours, theirs)).toBeGreaterThanOrEqual(Number(row.snr_db));

      const chunks = inChunks(readFileSync(path), [333, 1, 4096, 7, 20_000]);
      expect(largestError(await floatsOf(await AudioSystem.getAudioInputStream(chunks)), samples)).toBe(0);
    });
  }
});
