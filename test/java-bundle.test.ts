import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, it } from 'vitest';
import { installPacked } from '#support/packed.js';
import { scratchFolder } from '#support/paths.js';

const folder = scratchFolder();
beforeAll(() => installPacked(folder));

function bundle(contents: string) {
  const options = { bundle: true, minify: true, format: 'esm', platform: 'browser', write: false } as const;
  return buildSync({ stdin: { contents, resolveDir: folder }, ...options }).outputFiles[0].text;
}

/** What a name adds, gzipped, to a page that has one of the library's exceptions. */
function addedBytes(name: string) {
  const base = `export { IOException } from 'sampled/core';`;
  return gzipSync(bundle(`${base} export { ${name} } from 'sampled/java';`)).length - gzipSync(bundle(base)).length;
}

describe('a page that imports from sampled/java', () => {
  it.each([
    ['toInt', 200],
    ['CRC32', 1000],
    ['JavaMath', 2500],
    ['ByteBuffer', 4500],
    ['DecimalFormat', 5000],
    ['ArrayList', 8000],
    ['HashMap', 10_500],
    ['Random', 11_000],
  ])('pays for %s alone: less than %i bytes', (name, limit) => {
    expect(addedBytes(name)).toBeLessThan(limit);
  });

  it('runs what is left of it', async () => {
    const code = bundle(`
      import { Collectors, JavaString, List, RoundingMode, StandardCharsets } from 'sampled/java';
      const groups = List.of(1, 2, 11).stream().collect(Collectors.groupingBy((each) => each % 10));
      export default JavaString.format('%s %s %s', groups, RoundingMode.valueOf('FLOOR'), StandardCharsets.UTF_8);`);
    const { default: text } = await import(/* @vite-ignore */ `data:text/javascript,${encodeURIComponent(code)}`);
    expect(text).toBe('{1=[1, 11], 2=[2]} FLOOR UTF-8');
  });
});
