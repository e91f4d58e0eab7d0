// The samples of today's manual, of the API reference and of the released manual. A `ts` block is a whole module; one
// marked `device` gets a private sound server, and one marked `browser` a page.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { projectRoot } from './paths.js';

const COMMAND = /(^|\| |^\w+=\S+ )(npx )?sampled /;
const DEVICE_COMMAND = /sampled (play|record|devices)\b/;
/** The kind of a block that shows what the sample before it prints. */
const OUTPUT = 'text output';

const readPage = (path: string) => ({ path, text: readFileSync(join(projectRoot, path), 'utf8') });

function filesIn(folder: string, extension: string) {
  return readdirSync(join(projectRoot, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(extension) && !name.startsWith(`api${sep}`))
    .map((name) => readPage(join(folder, name)));
}

/** A source file's comments that have an `@example`, as one Markdown text. */
function examplesOf({ path, text }) {
  const comments = (text.match(/\/\*\*[^]*?\*\//g) ?? []).filter((comment) => comment.includes('@example'));
  return { path, text: comments.join('\n').replace(/^ *\* ?/gm, '') };
}

function samplesIn({ path, text }) {
  const found = [];
  for (const [, indent, kind, indented] of text.matchAll(/^( *)```(.*)\n([^]*?)^ *```$/gm)) {
    const code = indented.replace(new RegExp(`^${indent}`, 'gm'), '');
    const last = found.at(-1);
    if (kind === OUTPUT && last && last.output === undefined) last.output = code;
    else found.push({ kind, code, name: `${path.replace(/\W/g, '-')}-${found.length + 1}` });
  }
  // The reader of the tutorial has no audio file but the one that its first program writes.
  const setUp = path.endsWith('tutorial.md') ? found.find(({ kind }) => kind === 'ts') : undefined;
  return found.map((sample) => ({ ...sample, setUp }));
}

/** The README, CONTRIBUTING and every page of docs/, but for the generated reference. */
export const pages = [...['README.md', 'CONTRIBUTING.md'].map(readPage), ...filesIn('docs', '.md')];

const sources = readdirSync(join(projectRoot, 'packages')).flatMap((name) => filesIn(`packages/${name}/src`, '.ts'));

/** Today's samples. What they show as a result is checked. */
export const currentSamples = [...pages, ...sources.map(examplesOf)]
  .flatMap(samplesIn)
  .map((sample) => ({ ...sample, showsResults: true }));

const isCurrent = ({ kind, code }) => currentSamples.some((sample) => sample.kind === kind && sample.code === code);
const released = filesIn('test/released-manual', '.md').flatMap(samplesIn);

/** Today's samples, and those of the released manual that have since been changed or dropped. */
export const samples = [...currentSamples, ...released.filter((sample) => !isCurrent(sample))];

export const samplesOfKind = (...kinds: string[]) => samples.filter(({ kind }) => kinds.includes(kind));

/** The `sh` samples that use the command, cut down to the lines that do. */
export const shellSamples = samplesOfKind('sh')
  .map((sample) => ({
    ...sample,
    code: sample.code
      .replace(/\\\n/g, '')
      .split('\n')
      .filter((line) => COMMAND.test(line))
      .join('\n'),
  }))
  .filter(({ code }) => code !== '')
  .map((sample) => ({ ...sample, needsDevice: DEVICE_COMMAND.test(sample.code) }));
