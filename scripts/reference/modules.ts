// Makes one module of the reference for each import, and lists each declaration once.
import type { ProjectReflection } from 'typedoc';
import { type EntryPoint, entryPoints } from '../entry-points.js';

/** The entry points with an API of their own. A declaration gets its page in the first one that exports it. */
const LIBRARIES = ['node', 'edit', 'testing', 'java', 'engine'];

/** The imports whose comment says what they share with other imports, in place of a second list of those names. */
const VARIANTS = ['sampled/core', 'sampled/providers-node', 'sampled/providers-web', 'sampled/standalone'];

/** The libraries, and then the other entry points. `browser` is left out: it is `sampled` too, with the same names. */
export function documentedEntryPoints(): EntryPoint[] {
  const all = entryPoints().filter(({ name }) => name !== 'browser');
  const libraries = LIBRARIES.flatMap((library) => all.filter(({ name }) => name === library));
  return [...libraries, ...all.filter((entry) => !libraries.includes(entry))];
}

/** Renames the modules from their source files to their imports: `node` to `sampled`, and `edit` to `sampled/edit`. */
export function nameModules(project: ProjectReflection, entries: EntryPoint[]): void {
  for (const { name } of entries) {
    const module = project.children?.find((child) => child.name === name);
    if (!module) throw new Error(`TypeDoc made no module for the entry point ${name}`);
    module.name = name === 'node' ? 'sampled' : `sampled/${name}`;
  }
}

/** Removes the variants' lists of re-exports. */
export function dropRepeats(project: ProjectReflection): void {
  const variants = project.children?.filter(({ name }) => VARIANTS.includes(name)) ?? [];
  for (const child of variants.flatMap(({ children }) => children ?? [])) {
    if (child.isReference()) project.removeReflection(child);
  }
}
