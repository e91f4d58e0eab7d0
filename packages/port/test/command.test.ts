// `sampled port` as its users meet it, from the packed package.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { installPacked, linkPackages } from '#support/packed.js';
import { scratchFolder } from '#support/paths.js';
import { Workshop, writeFile } from './workshop.js';

const cwd = scratchFolder();
const sampled = (...args) =>
  spawnSync(process.execPath, ['node_modules/sampled/dist/cli.js', 'port', ...args], { cwd, encoding: 'utf8' });
const read = (path) => readFileSync(join(cwd, path), 'utf8');
const write = (path, content) => writeFile(join(cwd, path), content);

beforeAll(() => {
  installPacked(cwd);
  write('src/p/A.java', 'package p; public class A { B b; }');
  write('src/p/B.java', 'package p; class B {}');
  write('src/p/package-info.java', 'package p;');
});

it('says what to install', () => {
  expect(sampled('src', '--out-dir', 'none')).toMatchObject({
    status: 1,
    stderr: 'sampled: translating needs java-parser and prettier: npm install --save-dev java-parser prettier\n',
  });
});

describe('with its peers', () => {
  beforeAll(() => linkPackages(cwd, 'java-parser', 'prettier'));

  it('writes a tree, and replaces a file only with --force', () => {
    expect(sampled('src', '--out-dir', 'out')).toMatchObject({
      status: 0,
      stdout: 'Wrote 2 files to out\n',
      stderr: '',
    });
    expect(read('out/p/A.ts')).toContain("import type { B } from './B.js';");
    write('out/p/B.ts', 'edited');
    expect(sampled('src', '--out-dir', 'out')).toMatchObject({ status: 1, stderr: expect.stringContaining('--force') });
    expect(read('out/p/B.ts')).toBe('edited');
    expect(sampled('src', '--out-dir', 'out', '--force').status).toBe(0);
    expect(read('out/p/B.ts')).toBe('export class B {}\n');
  });

  it('leaves a file as it was when there is no room for its replacement', () => {
    write('full/p/A.ts', 'edited');
    const line = 'ulimit -f 0; exec "$0" node_modules/sampled/dist/cli.js port src --out-dir full --force';
    const { status, stderr } = spawnSync('sh', ['-c', line, process.execPath], { cwd, encoding: 'utf8' });
    expect([status, stderr]).toEqual([1, expect.stringContaining('A.ts')]);
    expect(read('full/p/A.ts')).toBe('edited');
  });

  it('gives the line of a syntax error, and writes the other files', () => {
    write('broken/Bad.java', 'class Bad {\n  int x = 1\n  int y;\n}');
    write('broken/Short.java', 'class Short {\n  void f() {\n');
    write('broken/Good.java', 'class Good {}');
    const { status, stderr } = sampled('broken', '--out-dir', 'mended');
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^broken\/Bad.java:3: syntax error at "int".*\nbroken\/Short.java:2: .*ends too early/),
    ]);
    expect(['Bad', 'Good'].map((name) => existsSync(join(cwd, `mended/${name}.ts`)))).toEqual([false, true]);
  });

  it('reads a file as editors save it', () => {
    const text = 'class Text {\r\n  // café\r\n  String s = "é";\r\n}\r\n';
    const encoded = {
      Plain: Buffer.from(text),
      Marked: Buffer.from(`\ufeff${text}`),
      Latin: Buffer.from(text, 'latin1'),
      Wide: Buffer.from(`\ufeff${text}`, 'utf16le'),
    };
    for (const [name, bytes] of Object.entries(encoded)) write(`saved/${name}.java`, bytes);
    expect(sampled('saved', '--out-dir', 'decoded').status).toBe(0);
    for (const name of Object.keys(encoded))
      expect(read(`decoded/${name}.ts`)).toBe("export class Text {\n  // café\n  s = 'é';\n}\n");
  });

  it.each([
    [['src'], 2, 'missing --out-dir'],
    [['nothing', '--out-dir', 'x'], 1, 'nothing: no such file or folder'],
    [['package.json', '--out-dir', 'x'], 1, 'package.json: not a .java file'],
    [['src/p/A.java', 'twin/A.java', '--out-dir', 'x'], 1, 'would both become A.ts'],
  ])('refuses %j', (args, status, message) => {
    write('twin/A.java', 'class A {}');
    expect(sampled(...args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  });
});

describe('what has no translation', () => {
  const workshop = new Workshop(scratchFolder());
  let program;
  beforeAll(async () => {
    program = await workshop.translate(join(import.meta.dirname, 'untranslatable/Desktop.java'));
  });

  it.each([
    [8, /^JFrame belongs to the desktop user interface.*DOM/],
    [27, /native method peak/],
    [31, /^MidiSystem belongs to MIDI/],
    [40, /^Socket belongs to networking/],
    [41, /^org.example.Unknown is not a class that the translator knows; add its source file/],
    [42, /reflection/],
  ])('is reported with its cure in line %i', (line, message) => {
    expect(program.problems).toContainEqual({ path: 'Desktop.java', line, message: expect.stringMatching(message) });
  });

  it('leaves a file that compiles, runs up to that place, and throws there past any catch', async () => {
    expect(workshop.compile([program])(program)).toEqual([]);
    const { status, stdout, stderr } = await workshop.runOnNode(program, join(import.meta.dirname, 'untranslatable'));
    expect([status, stdout, stderr]).toEqual([
      1,
      '42\n',
      expect.stringContaining('Not translated: Desktop.java:47: SwingUtilities'),
    ]);
  });
});
