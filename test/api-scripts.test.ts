import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { projectRoot, scratchFolder } from '#support/paths.js';
import { entryPoints } from '../scripts/entry-points.js';
import { lossesSince } from '../scripts/released-api.js';

describe('the comparison with the released API', () => {
  const released = readFileSync(join(projectRoot, 'api/released.api.txt'), 'utf8');
  const lossesAfter = (from, to) => lossesSince(released, released.replace(from, to));

  it('allows new members, overloads, exports and entry points', () => {
    const grown = released
      .replace('declare class AudioFormat {\n', '$&    isLoud(): boolean;\n')
      .replace('declare function sleep(', 'declare function sleep(): void;\n\n$&')
      .replace('// core\n', '// formats/new\n\n$&Addition\n');
    expect(grown.split('\n').length - released.split('\n').length).toBe(6);
    expect(lossesSince(released, grown)).toEqual([]);
  });

  it('finds a member that is gone, though another class has the same line', () => {
    expect(lossesAfter(/(declare class AudioInputStream [^]*?) {4}close\(\): void;\n/, '$1')).toEqual([
      'The released class AudioInputStream has lost `close(): void;`',
    ]);
  });

  it('finds an altered signature', () => {
    expect(lossesAfter('matches(pattern: AudioFormat)', 'matches(pattern: AudioFormat, strict: boolean)')).toEqual([
      'The released class AudioFormat has lost `matches(pattern: AudioFormat): boolean;`',
    ]);
  });

  it('finds an export that one entry point has lost, though others have it', () => {
    expect(lossesAfter(/(\/\/ core\n[^]*?)^Clip\n/m, '$1')).toEqual(['The released entry point core has lost `Clip`']);
  });

  it('finds an entry point or a declaration that is gone', () => {
    expect(lossesAfter('// wav\n\n', '')).toEqual(['The released entry point wav is gone']);
    expect(lossesAfter(/declare namespace AudioFormat [^]*?\n\n/, '')).toEqual([
      'The released namespace AudioFormat is gone',
    ]);
  });
});

describe('the entry points', () => {
  const root = scratchFolder();

  function namesFor(exports) {
    mkdirSync(join(root, 'packages/sampled/src/formats'), { recursive: true });
    for (const name of ['node', 'browser', 'unexported', 'formats/wav', 'formats/au']) {
      writeFileSync(join(root, `packages/sampled/src/${name}.ts`), '');
    }
    writeFileSync(join(root, 'package.json'), JSON.stringify({ exports }));
    return entryPoints(root).map(({ name }) => name);
  }

  it("are the modules of package.json's exports, under every condition and pattern", () => {
    const exports = {
      '.': { node: { types: './dist/node.d.ts', default: './dist/node.js' }, default: './dist/browser.js' },
      './formats/*': './dist/formats/*.js',
      './worklet.js': './dist/worklet.js',
      './package.json': './package.json',
    };
    expect(namesFor(exports)).toEqual(['node', 'browser', 'formats/au', 'formats/wav']);
  });

  it('must each have a source', () => {
    expect(() => namesFor({ './lost': './dist/lost.js' })).toThrow('exports dist/lost.js, but there is no');
  });
});
