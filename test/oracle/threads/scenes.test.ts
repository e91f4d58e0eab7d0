// Threads that wait, wake and interrupt each other in random scenes, on the JDK, on Node and in Chromium.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { BROWSER_NEEDS, launchChromium } from '#support/browser.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { bundle, runOnPage } from '#support/source-programs.js';
import { encode } from '../language.js';
import { Random } from '../programs/random.js';
import type { Played } from './conductor.js';
import { SCENES } from './scenes.js';

const seed = process.env.SAMPLED_TEST_SEED ?? 20_011;
const count = Math.ceil(20 * Number(process.env.SAMPLED_ORACLE_SCALE ?? 1));
const kinds = Object.keys(SCENES);
const scenes = kinds.flatMap((kind) =>
  Array.from({ length: count }, (_, i) => SCENES[kind](new Random(`${seed} ${kind} ${i}`))),
);
const ofKind = <T>(all: T[], kind: string) => all.slice(kinds.indexOf(kind) * count).slice(0, count);
const folder = scratchFolder();

async function run(program: string, args: string[], input: string) {
  const running = promisify(execFile)(program, args, { maxBuffer: 2 ** 28 });
  running.child.stdin.on('error', () => {}).end(input);
  return (await running).stdout;
}

/** The scenes leave threads that wait for good, so they are played in a process or a page of their own. */
const playAll = (report: string) => `
  import { play } from ${JSON.stringify(join(import.meta.dirname, 'conductor.ts'))};
  import { runMain, Runtime } from 'sampled/java';
  runMain(async () => {
    const played = [];
    for (const scene of ${JSON.stringify(scenes)}) played.push(await play(scene));
    ${report};
    Runtime.getRuntime().exit(0);
  });`;

let onNode: Played[];
beforeAll(async () => {
  const script = await bundle(playAll('console.log(JSON.stringify(played))'), folder, 'node');
  onNode = JSON.parse(await run(process.execPath, [script], ''));
}, 3_600_000);

describeWith(['java', 'javac'], `threads on the JDK, running (seed ${seed})`, () => {
  let onJdk: string[][];
  beforeAll(async () => {
    const sources = ['../Interpreter.java', 'Conductor.java'].map((name) => join(import.meta.dirname, name));
    await run('javac', ['-J-XX:TieredStopAtLevel=1', '-d', folder, ...sources], '');
    const lines = scenes.map(({ playerCount, probes }, i) => {
      const steps = onNode[i].flatMap(([who, statement, snapshot]) => [who, encode([statement]), snapshot]);
      return `${[playerCount, encode(probes), ...steps].join('\t')}\n`;
    });
    const output = await run(
      'java',
      ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', folder, 'Conductor'],
      lines.join(''),
    );
    onJdk = output.split('\n').map((line) => line.split('\t'));
  }, 3_600_000);

  it.each(kinds)('agree on random scenes: %s', (kind) => {
    const theirs = ofKind(onJdk, kind);
    const disagreements = ofKind(onNode, kind).flatMap((played, i) => {
      const at = played.findIndex(([, , snapshot], step) => snapshot !== theirs[i][step]);
      return at < 0 ? [] : [[...played.slice(0, at + 1).map((step) => step.join('  ')), `JDK: ${theirs[i][at]}`]];
    });
    expect(disagreements.sort((a, b) => a.length - b.length).slice(0, 1)).toEqual([]);
    expect(theirs.join()).toMatch(/WAITING.*throws Interrupted/);
  });
});

describeWith(BROWSER_NEEDS, 'threads on a page', () => {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());

  it('play the scenes as on Node', async () => {
    expect(await runOnPage(browser, playAll('globalThis.result = played'), folder)).toEqual(onNode);
  });
});
