import { pathToFileURL } from 'node:url';
import { IOException } from '@sampled/core';
import { messageOf } from './terminal.js';

/**
 * Imports a module, which registers its providers as it loads. A package is looked for from where this one is
 * installed, since the two must share one copy of the library.
 */
export async function loadPlugin(name: string): Promise<void> {
  const isPath = /^(\.|\/|[a-z]:[\\/])|^[^@].*\.[cm]?[jt]s$/i.test(name);
  try {
    await import(isPath ? pathToFileURL(name).href : name);
  } catch (error) {
    throw new IOException(`--plugin ${name}: ${messageOf(error)}`, { cause: error });
  }
}
