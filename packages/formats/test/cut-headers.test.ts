// A file that ends inside its headers is refused with a message that says so, and gives the file's real size.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AudioSystem } from 'sampled';
import { expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';

const folder = scratchFolder();

describeWith(['ffmpeg'], 'a file that is cut inside its headers', () => {
  // The second column is the fewest bytes by which a reader recognizes the file and finds the start of its headers.
  it.each([
    ['a.wav', 12, []],
    ['rf64.wav', 12, ['-rf64', 'always']],
    ['a.aiff', 12, []],
    ['a.au', 5, []],
    ['a.caf', 8, []],
    ['alac.caf', 8, ['-c:a', 'alac']],
    ['a.flac', 4, []],
    ['a.webm', 5, []],
    ['a.m4a', 36, ['-movflags', 'faststart']],
  ])('%s', async (name, fewestBytes, options) => {
    const path = join(folder, name);
    execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', 'sine=d=0.3', ...options, path]);
    const file = readFileSync(path);
    let refusalCount = 0;
    for (let size = fewestBytes; size < 900; size += size < 100 ? 1 : 7) {
      const start = file.subarray(0, size);
      for (const source of [start, new Blob([start]).stream()]) {
        const error = await AudioSystem.getAudioInputStream(source).then(
          (stream) => stream.close(),
          (thrown) => thrown,
        );
        if (!error) continue;
        refusalCount++;
        expect([error.code, error.message]).toEqual([
          'malformed',
          expect.stringContaining(`is cut short: it ends after ${size} bytes`),
        ]);
      }
    }
    expect(refusalCount).toBeGreaterThan(20);
  });
});
