// The packed package plays on each runtime that has devices. test/browser has the lines of Chromium and Firefox.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { SOUND_SERVER_NEEDS, startSoundServer, trimSilence } from '#support/sound-server.js';
import { countingFrames, difference, waveFile } from '../browser/project.js';
import { createProject, writeFiles } from './project.js';
import { jest, run, RUNTIMES, tool, webpack } from './tools.js';

const FRAME_COUNT = 12_000;
const frames = countingFrames(FRAME_COUNT);

const jestTest = (environment: string) => `/** @jest-environment ${environment} */
  test('plays', async () => {
    expect(await require('./program.cjs').play(require('sampled'), 'counting.wav')).toBe(${FRAME_COUNT});
  }, 60_000);`;

const SCRIPTS = {
  'play.js': `
    import * as sampled from 'sampled';
    import program from './program.cjs';
    process.stdout.write(String(await program.play(sampled, 'counting.wav')));`,
  'node.test.cjs': jestTest('node'),
  'jsdom.test.cjs': jestTest('jsdom'),
};

describeWith(SOUND_SERVER_NEEDS, 'playing a Clip', () => {
  const folder = scratchFolder();
  let server;

  /** Runs a command, which must play the file bit for bit and then end by itself. Gives what it printed. */
  async function expectToHear(command: string[]) {
    const recording = await server.record();
    const { stdout } = await run(folder, command, server.env);
    expect(difference(trimSilence(await recording.stop()), frames)).toBe(null);
    return stdout;
  }

  beforeAll(async () => {
    createProject(folder);
    writeFiles(folder, SCRIPTS);
    writeFileSync(join(folder, 'counting.wav'), waveFile(frames));
    server = await startSoundServer();
  });
  afterAll(() => server?.stop());

  for (const { name, needs, command } of RUNTIMES) {
    describeWith(needs, `on ${name}`, () => {
      it('is heard', async () => expect(await expectToHear([...command, 'play.js'])).toBe(String(FRAME_COUNT)));
    });
  }

  describeWith([tool('webpack')], "in webpack's bundle for Node", () => {
    it('is heard', async () => {
      expect(await webpack(folder, './play.js', 'bundle', 'node')).toEqual([]);
      expect(await expectToHear([process.execPath, 'bundle/main.cjs'])).toBe(String(FRAME_COUNT));
    });
  });

  describeWith([tool('jest')], 'in Jest', () => {
    it.each(['node', 'jsdom'])('is heard in the %s environment', async (environment) => {
      await expectToHear([...jest(folder), `${environment}.test.cjs`]);
    });
  });
});
