// A reader finds an entry of docs/troubleshooting.md by its message, so each heading must be a message of the product.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { ffmpeg } from '#support/media.js';
import { describeWith } from '#support/needs.js';
import { installPacked } from '#support/packed.js';
import { projectRoot, scratchFolder } from '#support/paths.js';
import { writeSampleFiles } from '#support/sample-files.js';
import { outputProblems } from '#support/sample-results.js';

const page = readFileSync(join(projectRoot, 'docs/troubleshooting.md'), 'utf8');
const [onNode, inBrowser] = page.split('## In a browser').map((part) => part.match(/(?<=^### `).*(?=`$)/gm));

describeWith(['ffmpeg'], 'the messages of the troubleshooting page', () => {
  const folder = scratchFolder();
  let printed;

  beforeAll(() => {
    installPacked(folder);
    writeSampleFiles(folder);
    ffmpeg(['-i', join(folder, 'drums.wav')], '-c:a ac3', [join(folder, 'ac3.mp4')]);
    ffmpeg('-f lavfi -i color=d=0.1 -c:v mpeg4', [join(folder, 'silent-video.mp4')]);
    cpSync(join(import.meta.dirname, 'mistakes.mjs'), join(folder, 'mistakes.mjs'));
    const { stdout, stderr } = spawnSync(process.execPath, ['mistakes.mjs'], { cwd: folder, encoding: 'utf8' });
    printed = stdout + stderr;
  });

  it.each(onNode)('come from a mistake on Node: %s', (message) => {
    expect(outputProblems(message, printed)).toEqual([]);
  });

  // The browser tests cause these errors.
  it.each(inBrowser)('are in the code for browsers: %s', (message) => {
    const code = readFileSync(join(folder, 'node_modules/sampled/dist/standalone.js'), 'utf8');
    expect(message.split('…').filter((piece) => !code.includes(piece))).toEqual([]);
  });
});
