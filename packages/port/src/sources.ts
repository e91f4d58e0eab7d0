// Finds the files of a Java program on the disk.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import { decodeText } from '@sampled/core';
import type { SourceFile } from './index.js';

export interface Sources {
  /** `origin` is the path by which the user knows the file. */
  files: (SourceFile & { origin: string })[];
  /** The classes that the files in META-INF/services name as providers of Java Sound. */
  providerNames: string[];
}

const SERVICES = /(^|\/)META-INF\/services\/javax\.sound\.sampled\.spi\.\w+$/;
const isJava = (path: string): boolean => path.endsWith('.java') && !/(^|\/)(module|package)-info\.java$/.test(path);

function pathsBelow(folder: string, prefix = ''): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .flatMap((entry) =>
      entry.isDirectory() ? pathsBelow(join(folder, entry.name), `${prefix}${entry.name}/`) : [prefix + entry.name],
    )
    .sort();
}

/**
 * Reads files and folders. A file keeps its path below the folder that was named.
 * @throws Error if an operand has no Java source, or if two files would be written to one path.
 */
export function readSources(operands: string[]): Sources {
  const files = new Map<string, Sources['files'][number]>();
  const providerNames: string[] = [];
  const seen = new Set<string>();
  for (const operand of operands) {
    const stats = statSync(operand, { throwIfNoEntry: false });
    if (!stats) throw new Error(`${operand}: no such file or folder`);
    const found = stats.isDirectory()
      ? pathsBelow(operand).map((path) => ({ path, origin: join(operand, ...path.split('/')) }))
      : [{ path: basename(operand), origin: operand }];
    if (!found.some(({ path }) => path.endsWith('.java')))
      throw new Error(`${operand}: ${stats.isDirectory() ? 'the folder has no' : 'not a'} .java file`);
    for (const { path, origin } of found.filter((file) => !seen.has(resolve(file.origin)))) {
      seen.add(resolve(origin));
      if (SERVICES.test(path))
        providerNames.push(...(decodeText(readFileSync(origin)).replace(/#.*/g, '').match(/\S+/g) ?? []));
      if (!isJava(path)) continue;
      const other = files.get(path);
      if (other)
        throw new Error(
          `${other.origin} and ${origin} would both become ${path.replace(/java$/, 'ts').replaceAll('/', sep)}; name a folder that holds both`,
        );
      files.set(path, { path, origin, text: decodeText(readFileSync(origin)) });
    }
  }
  return { files: [...files.values()], providerNames };
}
