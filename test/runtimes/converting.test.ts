// The packed package on the runtimes that have Node's modules.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { AudioSystem } from 'sampled';
import { beforeAll, expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import {
  addPeers,
  CONVERTING_SCRIPT,
  createProject,
  expectSameResults,
  ONE_COPY_FILES,
  resultsOfFiles,
  writeFiles,
  writeInputs,
} from './project.js';
import { OLDEST_NODE_22, run, RUNTIMES } from './tools.js';

const REQUIRING_SCRIPT = `
  require('./program.cjs')
    .convert(require('sampled'), require('./inputs.json'))
    .then((converted) => process.stdout.write(JSON.stringify(converted)));`;

describeWith(['ffmpeg'], 'converting', () => {
  const folder = scratchFolder();
  let expected;

  beforeAll(async () => {
    createProject(folder);
    addPeers(folder);
    writeFiles(folder, { 'convert.js': CONVERTING_SCRIPT, 'convert.cjs': REQUIRING_SCRIPT, ...ONE_COPY_FILES });
    expected = await writeInputs(folder);
  });

  for (const runtime of RUNTIMES) {
    const start = (...args: string[]) => run(folder, [...runtime.command, ...args]);

    describeWith(runtime.needs, `on ${runtime.name}`, () => {
      it('gives the same audio, from memory and from files', async () => {
        const { stdout, stderr } = await start('convert.js');
        const [converted, files] = JSON.parse(stdout);
        expectSameResults(converted, expected);
        expectSameResults(files, resultsOfFiles(expected));
        expect(stderr).toBe('');
      });

      it('runs the command', async () => {
        rmSync(join(folder, 'command.wav'), { force: true });
        const options = '--rate 16000 --channels 1'.split(' ');
        await start('node_modules/sampled/dist/cli.js', 'convert', 'song.flac', 'command.wav', ...options);
        const { samples } = expected.audio['read song.flac'];
        const data = await AudioSystem.getAudioInputStreamSync(
          readFileSync(join(folder, 'command.wav')),
        ).readAllBytes();
        const written = [...new Int16Array(data.slice().buffer)];
        expectSameResults({ audio: { command: { samples: written } } }, { audio: { command: { samples } } });
      });

      if (runtime === OLDEST_NODE_22) {
        it('gives the same audio by require, from the CommonJS build', async () => {
          expectSameResults(JSON.parse((await start('convert.cjs')).stdout), expected);
        });
      } else {
        it('shares one copy between require and import', async () => {
          expect((await start('one-copy.js')).stdout).toBe('true true\n');
        });
      }
    });
  }
});
