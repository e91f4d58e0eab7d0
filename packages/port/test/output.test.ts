// How the translation reads. That it runs rightly is the business of the tests against the JDK.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { projectRoot } from '#support/paths.js';
import { translate } from '../src/index.js';

async function port(java, name = 'A') {
  const { files, problems } = await translate([{ path: `${name}.java`, text: java }]);
  expect(problems).toEqual([]);
  return files[0].text;
}

const inClass = (members) =>
  port(`import java.io.*; import java.util.*; import javax.sound.sampled.*;\nclass A {\n${members}\n}`);

describe('arithmetic has only the wrapping that it needs', () => {
  it.each([
    ['int', 'b[0] & 0xff | b[1] << 8', '(b[0] & 0xff) | (b[1] << 8)'],
    ['int', 'b.length / 2', 'Math.trunc(b.length / 2)'],
    ['int', 'b.length * 4 + 44', 'b.length * 4 + 44'],
    ['int', 'b.length * 1000', 'Math.imul(b.length, 1000)'],
    ['int', 'x + 1', '(x + 1) | 0'],
    ['int', 'x + x + x & 7', '(x + x + x) & 7'],
    ['int', '100 / x', 'intDiv(100, x)'],
    ['int', 'b[x * 2 + 1]', 'b[x * 2 + 1]'],
    ['float', 'b[0] / 128f', 'b[0] / 128'],
    ['float', 'b[0] / 127f', 'Math.fround(b[0] / 127)'],
    ['short', '(short) (b[0] * 2)', 'b[0] * 2'],
    ['int', '(char) (byte) x', 'toByte(x) & 0xffff'],
    ['long', 'x & 0xFFFFFFFFL', 'x >>> 0'],
    ['long', 'b.length * 1000L', 'b.length * 1000'],
    ['long', '(long) x << 40', 'wrapLong(BigInt(x) << 40n)'],
  ])('%s: %s', async (type, java, typescript) => {
    expect(await inClass(`static ${type} f(byte[] b, int x) { return ${java}; }`)).toContain(`return ${typescript};`);
  });

  it('leaves the last cast to a typed array, and a counter as it is', async () => {
    const text = await inClass(
      'void f(byte[] b, float[] f) { int n = 0; for (int i = 0; i < b.length; i++) { b[i] = (byte) (i >> 1); f[i] *= 0.5f; n += 2; } }',
    );
    expect(text).toContain(
      'for (let i = 0; i < b.length; i++) {\n      b[i] = i >> 1;\n      f[i] *= 0.5;\n      n += 2;\n',
    );
  });
});

it('asserts that a value is there only where the compiler has to be told', async () => {
  const text = await inClass(
    'int f(Map<String, String> m) { String s = m.get("k"); if (s == null) return m.get("j").length(); return s.length(); }',
  );
  expect(text).toContain("if (s == null) return m.get('j')!.length;\n    return s.length;");
});

it('makes async only what waits, and drops a lock that nothing can contend for', async () => {
  const text = await inClass(
    'int n; synchronized void count() { n++; } void play(SourceDataLine line) { count(); line.drain(); } void all(SourceDataLine line) { play(line); }',
  );
  expect(text).toContain('  count(): void {\n    this.n++;\n  }');
  expect(text).toContain('  async all(line: SourceDataLine): Promise<void> {\n    await this.play(line);');
});

it('folds an overload that fills in arguments into default parameters', async () => {
  const text = await inClass(
    'double tone(int hz) { return tone(hz, 0.5); } double tone(int hz, double gain) { return hz * gain; }',
  );
  expect(text).toContain('export class A {\n  tone(hz: number, gain = 0.5): number {\n    return hz * gain;\n  }\n}');
});

it('keeps every comment, once and in order', async () => {
  const text = await port(`// 1
    package p; /* 2 */
    /** 3 */ class A { // 4
      // 5
      int[] a = { 1, // 6
        // 7
        2 };
      int f(int x) { // 8
        if (x > 0) // 9
          return Math.max(x, /* 10 */ 1); // 11
        // 12
        else switch (x) { // 13
          case 1: // 14
            x = 2 /* 15 */ + 3;
          // 16
          default:
        }
        try { /* 17 */ } catch (RuntimeException e) { /* 18 */ }
        return x;
        // 19
      }
    } // 20`);
  expect(text.match(/(?<=\/\/ |\/\*+ )\d+/g).map(Number)).toEqual(Array.from({ length: 20 }, (_, index) => index + 1));
});

it('moves a field, with its comments, above the initializer that sets it', async () => {
  const text = await inClass('static A first = new A();\n// above\nstatic int made; // beside\nA() { made++; }');
  expect(text).toContain('{\n  // above\n  static made = 0; // beside\n\n  static first = new A();');
});

it('turns Javadoc into TSDoc', async () => {
  const text = await inClass(`/**
    * Gives {@code x} &lt; <b>1</b>.
    * <p>See {@link AudioSystem#write}.
    * @param x the value
    * @return the same
    */
    int f(int x) { return x; }`);
  expect(text).toContain(
    '   * Gives `x` < **1**.\n   *\n   * See {@link AudioSystem.write}.\n   * @param x - the value\n   * @returns the same\n',
  );
});

it("gives the manual's TypeScript for the manual's Java", async () => {
  const [, java, typescript] = /```java\n([^]*?)```\s+```ts\n([^]*?)```/.exec(
    readFileSync(join(projectRoot, 'docs/translator.md'), 'utf8'),
  );
  expect(await port(java, 'Sample')).toBe(typescript);
});
