// Checks the manual, compiles all its samples against the packed package, and runs those that need no device.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { currentSamples, pages, samples, samplesOfKind, shellSamples } from '#support/doc-samples.js';
import { describeWith } from '#support/needs.js';
import { projectRoot, scratchFolder } from '#support/paths.js';
import { SAMPLE_NEEDS, SampleProject } from '#support/sample-project.js';
import { uncheckedResults } from '#support/sample-results.js';

const withoutBlocks = (text) => text.replace(/```[^]*?```/g, '');

/** The anchors that GitHub gives the headings of a page. */
function anchorsOf(path) {
  const headings = withoutBlocks(readFileSync(path, 'utf8')).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function leadsSomewhere(link, page) {
  const [file, anchor] = link.split('#');
  const target = join(projectRoot, file ? join(dirname(page), file) : page);
  return existsSync(target) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

describe('the docs', () => {
  it('have no kind of sample that goes untested', () => {
    const known = ['ts', 'ts device', 'ts browser', 'java', 'sh', 'properties', 'json', 'text', 'mermaid'];
    expect(samples.filter(({ kind }) => !known.includes(kind)).map(({ name }) => name)).toEqual([]);
    for (const { code } of samplesOfKind('json')) JSON.parse(code);
  });

  it.each(pages)('link only to what exists: $path', ({ path, text }) => {
    const links =
      withoutBlocks(text)
        .replace(/`.*?`/g, '')
        .match(/(?<=\]\()(?!https?:)[^)]+/g) ?? [];
    expect(links.filter((link) => !leadsSomewhere(link, path))).toEqual([]);
  });

  it('show no result that goes unchecked', () => {
    const inComments = currentSamples
      .filter(({ kind }) => kind.startsWith('ts'))
      .flatMap(({ name, code }) => uncheckedResults(code).map((comment) => `${name}: ${comment}`));
    const withCheckedOutput = [...samplesOfKind('ts', 'ts device', 'java'), ...shellSamples].map(({ name }) => name);
    const inBlocks = currentSamples
      .filter(({ name, output }) => output !== undefined && !withCheckedOutput.includes(name))
      .map(({ name }) => `${name}: its output`);
    expect([...inComments, ...inBlocks]).toEqual([]);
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
