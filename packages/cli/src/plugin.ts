import { readFileSync, statSync } from 'node:fs';
import module from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { IOException } from '@sampled/core';
import { messageOf } from './terminal.js';

/**
 * A hook for Node's resolver. A plug-in outside this installation has another copy of the library or none, and must get
 * the command's. And `own-export:NAME:URL` is what the module at URL would get by importing NAME.
 */
const RESOLVE_HOOK = `export function resolve(specifier, context, next) {
  const [, name, parentURL] = /^own-export:([^:]*):(.*)/.exec(specifier) ?? [];
  if (name) return next(name, { ...context, parentURL });
  const isLibrary = specifier.split('/')[0] === 'sampled';
  return next(specifier, isLibrary ? { ...context, parentURL: ${JSON.stringify(import.meta.url)} } : context);
}`;

/** What to import for the package in a folder. */
function entryOf(folder: string): string {
  const manifest = join(folder, 'package.json');
  const hasManifest = statSync(manifest, { throwIfNoEntry: false });
  if (!hasManifest) throw new IOException('this folder has no package.json: give the path of a module in it');
  const { name, exports } = JSON.parse(readFileSync(manifest, 'utf8')) as { name?: string; exports?: unknown };
  if (name && exports) return `own-export:${name}:${pathToFileURL(manifest).href}`;
  return pathToFileURL(module.createRequire(manifest).resolve('./')).href;
}

function importPath(path: string): Promise<unknown> {
  // Not every runtime has resolver hooks.
  module.register?.(`data:text/javascript,${encodeURIComponent(RESOLVE_HOOK)}`);
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  return import(isFolder ? entryOf(path) : pathToFileURL(path).href);
}

/**
 * Imports a module, which registers its providers as it loads. A package's name is looked for from where this one is
 * installed, since the two must share one copy of the library.
 */
export async function loadPlugin(name: string): Promise<void> {
  const isPath = /^(\.|\/|[a-z]:[\\/])|^[^@].*(\.[cm]?[jt]s|\/)$/i.test(name);
  try {
    await (isPath ? importPath(resolve(name)) : import(name));
  } catch (error) {
    throw new IOException(`--plugin ${name}: ${messageOf(error)}`, { cause: error });
  }
}
