// Checks the manual, compiles all its samples against the packed package, and runs those that need no device.
import { existsSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { pages, SAMPLE_NEEDS, SampleProject, samples, samplesOfKind, shellSamples } from '#support/doc-samples.js';
import { describeWith } from '#support/needs.js';
import { projectRoot, scratchFolder } from '#support/paths.js';

describe('the docs', () => {
  it('have no kind of sample that goes untested', () => {
    const known = ['ts', 'ts device', 'ts browser', 'java', 'sh', 'properties', 'json', 'text', 'mermaid'];
    expect(samples.filter(({ kind }) => !known.includes(kind)).map(({ name }) => name)).toEqual([]);
    for (const { code } of samplesOfKind('json')) JSON.parse(code);
  });

  it.each(pages)('link only to what exists: $path', ({ path, text }) => {
    const targets = [...text.replace(/```[^]*?```|`.*?`/g, '').matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(
      ([, target]) => target,
    );
    expect(targets.filter((target) => !existsSync(join(projectRoot, dirname(path), target)))).toEqual([]);
  });
});

describeWith(SAMPLE_NEEDS, 'the samples in the docs', () => {
  const folder = scratchFolder();
  let project;
  beforeAll(() => void (project = new SampleProject(folder)));

  it.concurrent('compile under strict', async () => {
    const modules = samplesOfKind('ts', 'ts device', 'ts browser');
    for (const { name, code } of modules) writeFileSync(join(folder, `${name}.ts`), code);
    const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', target: 'es2022', types: ['node'] };
    writeFileSync(
      join(folder, 'tsconfig.json'),
      JSON.stringify({ compilerOptions, files: modules.map(({ name }) => `${name}.ts`) }),
    );
    await project.run(folder, process.execPath, join(projectRoot, 'node_modules/typescript/bin/tsc'));
  });

  it.concurrent.each(samplesOfKind('ts'))('run on Node: $name', (sample) => project.runOnNode(sample));

  it.concurrent.each(shellSamples.filter(({ needsDevice }) => !needsDevice))('run in a shell: $name', (sample) =>
    project.runInShell(sample),
  );
});
