import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

type Target = string | null | { [condition: string]: Target };

/** A module that users can import. */
export interface EntryPoint {
  /** Its path in dist/, without the extension: `core`, `formats/wav`. */
  name: string;
  /** The file that it is built from. */
  source: string;
}

/** The worklet is a script that pages serve, and not a module. */
const NOT_MODULES = ['worklet'];

function pathsIn(target: Target): string[] {
  return typeof target === 'string' ? [target] : Object.values(target ?? {}).flatMap(pathsIn);
}

/** The modules that package.json exports, in its order. A `folder/*` stands for each source file in that folder. */
export function entryPoints(root = '.'): EntryPoint[] {
  const sources = join(root, 'packages/sampled/src');
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as { exports: Target };

  function expand(pattern: string): string[] {
    if (!pattern.endsWith('/*')) return [pattern];
    const folder = pattern.slice(0, -'/*'.length);
    const files = readdirSync(join(sources, folder)).filter((file) => file.endsWith('.ts'));
    return files.sort().map((file) => `${folder}/${file.slice(0, -'.ts'.length)}`);
  }

  const names = pathsIn(exports)
    .flatMap((path) => /^\.\/dist\/(.+)\.js$/.exec(path)?.[1] ?? [])
    .flatMap(expand)
    .filter((name) => !NOT_MODULES.includes(name));
  return [...new Set(names)].map((name) => {
    const source = join(sources, `${name}.ts`);
    if (!existsSync(source)) throw new Error(`package.json exports dist/${name}.js, but there is no ${source}`);
    return { name, source };
  });
}
