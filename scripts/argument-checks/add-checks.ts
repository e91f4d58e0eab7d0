// Adds the checks to the text of the source files.
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';
import { checkOf } from './check-code.js';
import { Kinds, markOf } from './kinds.js';
import { createProgram, PublicApi } from './public-calls.js';

const RUNTIME = 'packages/core/src/lang/wrong-calls.js';

function importOfRuntime(root: string, path: string, text: string): string {
  const names = new Set(text.match(/(?<=\$)(wrongCall|rejectCall|isCallback|callAgain|isOptions)(?=\()/g));
  if (names.size === 0) return '';
  const isInCore = resolve(path).startsWith(resolve(root, 'packages/core'));
  const from = isInCore ? `./${relative(dirname(path), resolve(root, RUNTIME))}` : '@sampled/core/internal';
  return `import { ${[...names].map((name) => `${name} as $${name}`).join(', ')} } from ${JSON.stringify(from)};\n`;
}

/** The checks reach their own class through these, because esbuild renames a class that mentions itself. */
function gettersOfClasses(text: string): string {
  const names = new Set(text.match(/(?<=\$class)\w+(?=\(\))/g));
  return [...names].map((name) => `function $class${name}() { return ${name}; }\n`).join('');
}

/** The new text of each file that has a check, by its path. Every line keeps its number. */
export function addChecks(root: string): Record<string, string> {
  const api = new PublicApi(createProgram(root));
  const kinds = new Kinds(api);
  const insertions = new Map<ts.SourceFile, [position: number, text: string][]>();
  const insert = (node: ts.Node, position: number, text: string): void => {
    const file = node.getSourceFile();
    insertions.set(file, [...(insertions.get(file) ?? []), [position, text]]);
  };

  for (const call of api.calls()) {
    const check = checkOf(call, api.checker, kinds);
    const { body } = call.implementation;
    if (!check) continue;
    if (ts.isBlock(body)) insert(body, body.getStart() + 1, ` ${check}`);
    else {
      insert(body, body.getStart(), `{ ${check} return `);
      insert(body, body.end, '; }');
    }
  }
  for (const type of kinds.markedClasses) insert(type, type.end - 1, `${markOf(type)}() {} `);

  const files = [...insertions].map(([{ fileName, text }, edits]) => {
    const lastFirst = edits.sort(([a], [b]) => b - a);
    const checked = lastFirst.reduce((sum, [at, added]) => sum.slice(0, at) + added + sum.slice(at), text);
    return [resolve(fileName), checked + gettersOfClasses(checked) + importOfRuntime(root, fileName, checked)];
  });
  return Object.fromEntries(files);
}
