import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { BROWSER_NEEDS, launchChromium, openPage, serve } from '#support/browser.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { countingFrames, LIBRARY, Project, waveFile } from './project.js';

describeWith(BROWSER_NEEDS, "Java's I/O classes in Chromium", () => {
  const folder = scratchFolder();
  let project, site, browser, page;
  const evaluate = (expression: string) => page.evaluate(`(async () => ${expression})()`);

  beforeAll(async () => {
    project = new Project(folder);
    project.write('a b.wav', waveFile(countingFrames(7)));
    await project.esbuild('index', `${LIBRARY} import * as java from 'sampled/java'; globalThis.java = java;`);
    site = await serve(project.site);
    browser = await launchChromium();
    ({ page } = await openPage(browser, site.url));
  });
  afterAll(() => Promise.all([browser?.close(), site?.close()]));

  it.each([
    `new java.File('a b.wav')`,
    `java.Path.of('.', 'a b.wav').toAbsolutePath()`,
    `new java.File('a b.wav').toURI().toURL()`,
    `new java.URL('file:a b.wav')`,
    `await new java.URL(location.href + 'a%20b.wav').openStream()`,
    `java.getResource('/a b.wav', location.href)`,
    `new java.File(java.getResource('a b.wav', location.href).toURI())`,
    `java.getResourceAsStream('a b.wav', location.href)`,
  ])('fetches %s', async (source) => {
    expect(await evaluate(`(await sampled.AudioSystem.getAudioInputStream(${source})).getFrameLength()`)).toBe(7);
  });

  it.each([
    [`new java.File('a').exists()`, /^UnsupportedOperationException: A browser has no files/],
    [`java.Files.readAllBytes(java.Path.of('a'))`, /^UnsupportedOperationException: A browser has no files/],
    [`java.Files.notExists(java.Path.of('a'))`, /^UnsupportedOperationException: A browser has no files/],
    [`new java.RandomAccessFile('a', 'r')`, /^FileNotFoundException: a \(a browser has no files/],
    [`new java.FileWriter('a')`, /^FileNotFoundException: a \(a browser has no files/],
    [`java.System.in.read()`, /^IOException: A browser has no standard input/],
    [`new java.Scanner(java.System.in).nextLine()`, /^NoSuchElementException: .*A browser has no standard input/],
    [`java.getResourceAsStream('none.wav', location.href).read()`, /^FileNotFoundException: HTTP 404/],
  ])('says why %s fails', async (call, message) => expect(await evaluate(`failureOf(() => ${call})`)).toMatch(message));

  it('prints whole lines to the console, and has the standard properties', async () => {
    const printed = [];
    page.on('console', (message) => printed.push(message.text()));
    await evaluate(
      `{ java.System.out.print('é'); java.System.out.println(java.System.getProperty('user.dir') + java.File.separator); }`,
    );
    await vi.waitFor(() => expect(printed).toContain('é./'));
  });

  it('bundles no other class with the one that a page imports', async () => {
    await project.esbuild('one', `import { DataInputStream } from 'sampled/java'; globalThis.one = DataInputStream;`);
    const bundle = readFileSync(join(project.site, 'one.js'), 'utf8');
    const marks = ['readUTF', 'writeUTF', 'hasNextLine', 'createTempFile', 'getFD', 'checkError', 'openConnection'];
    expect(marks.filter((mark) => bundle.includes(mark))).toEqual(['readUTF']);
  });
});
