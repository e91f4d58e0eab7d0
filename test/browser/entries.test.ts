import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { distFolder } from '#support/paths.js';

const BROWSER_GLOBALS = ['window', 'document', 'navigator', 'location', 'addEventListener', 'AudioContext'].concat([
  'AudioWorkletNode',
  'AudioBuffer',
  'Blob',
  'Worker',
]);

/** Imports a built entry in a new process, where each look at a browser global is noted. */
function inspect(entry) {
  const program = `
    const touched = [];
    for (const name of ${JSON.stringify(BROWSER_GLOBALS)}) {
      Object.defineProperty(globalThis, name, { get: () => void touched.push(name) });
    }
    const library = await import('${pathToFileURL(join(distFolder, entry))}');
    const touchedByImport = [...touched];
    const { container, MixerProvider, ResourceProvider } = library;
    const providers = [MixerProvider, ResourceProvider].flatMap(({ token }) => container.resolveAll(token));
    console.log(JSON.stringify({ names: Object.keys(library), touchedByImport, providers: providers.map((p) => p.name) }));`;
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', program], { encoding: 'utf8' }));
}

describe('the entry points', () => {
  it('export the same names on Node and in browsers', () => {
    const { names } = inspect('browser.js');
    expect(names).toEqual(expect.arrayContaining(['AudioSystem', 'BlobOutputStream', 'FileInputStream']));
    expect(inspect('node.js').names).toEqual(names);
    expect(inspect('standalone.js').names).toEqual(expect.arrayContaining(names));
  });

  it.each(['browser.js', 'standalone.js'])('%s touches no browser API when it is imported', (entry) => {
    const { touchedByImport, providers } = inspect(entry);
    expect(touchedByImport).toEqual([]);
    expect(providers).toEqual(['web-audio', 'web']);
  });

  it('register no web provider on Node', () => {
    const { providers } = inspect('node.js');
    expect(providers).not.toHaveLength(0);
    expect(providers.filter((name) => ['web-audio', 'web'].includes(name))).toEqual([]);
  });
});
