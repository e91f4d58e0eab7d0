import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AudioSystem, UnsupportedAudioFileException } from 'sampled';
import { expect, it } from 'vitest';
import { ffmpegFloats, floatsOf, inChunks, largestError, sha256 } from '#support/audio.js';
import { describeWith } from '#support/needs.js';
import { corpusFolder } from '#support/paths.js';

/** The table has this file as refused, since it is older than the GSM decoder. */
const GSM_FILE = 'toisto-aiff/compressed-gsm.aifc';

function rows() {
  const [names, ...lines] = readFileSync(join(corpusFolder, 'expected.tsv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  return lines.map((cells) => Object.fromEntries(names.map((name, column) => [name, cells[column]])));
}

const sources = {
  path: (path) => path,
  stream: (path) => inChunks(readFileSync(path), [333, 1, 4096, 7, 20_000]),
};

function testRows(selected) {
  for (const row of selected) {
    for (const [way, toSource] of Object.entries(sources)) {
      it(`[${row.kind}] ${row.file} as a ${way}`, async () => {
        const path = join(corpusFolder, row.file);
        const opening = AudioSystem.getAudioInputStream(toSource(path));
        if (row.kind === 'refuse') return expect(opening).rejects.toThrow(UnsupportedAudioFileException);

        const stream = await opening;
        expect(stream.getFormat().getSampleRate()).toBe(Number(row.rate));
        expect(stream.getFormat().getChannels()).toBe(Number(row.channels));
        const samples = await floatsOf(stream);
        expect(samples.length / Number(row.channels)).toBe(Number(row.frames));
        if (row.sha256 !== '-') expect(sha256(samples)).toBe(row.sha256);
        else expect(largestError(samples, ffmpegFloats(path))).toBeLessThanOrEqual(Number(row.tolerance));
      });
    }
  }
}

const isLossy = (row) => row.kind !== 'refuse' && row.sha256 === '-';

describeWith(['corpus'], 'public test files with an exact answer', () =>
  testRows(rows().filter((row) => !isLossy(row) && row.file !== GSM_FILE)),
);
describeWith(['corpus', 'ffmpeg'], 'public test files in lossy codecs', () => testRows(rows().filter(isLossy)));
describeWith(['corpus', 'ffmpeg'], 'public test files in GSM', () => {
  it(GSM_FILE, async () => {
    const path = join(corpusFolder, GSM_FILE);
    expect(largestError(await floatsOf(await AudioSystem.getAudioInputStream(path)), ffmpegFloats(path))).toBe(0);
  });
});
