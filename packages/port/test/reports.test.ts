// Code that is translated, but may not do what it does in Java, is reported with its line.
import { describe, expect, it } from 'vitest';
import { translate } from '../src/index.js';

async function reportsOn(...lines) {
  const { problems } = await translate([{ path: 'A.java', text: lines.join('\n') }]);
  return problems.map(({ line, message }) => `${line}: ${message}`);
}

describe('a static initializer', () => {
  it("that sets another class's field is reported", async () => {
    expect(await reportsOn('class A { static int rate = 1; }', 'class B { static { A.rate = 2; } }')).toEqual([
      expect.stringMatching(/^2: this static initializer uses A\.rate, .* not when B is first used/),
    ]);
  });

  it('that reads, through a method, a field which is set later is reported', async () => {
    expect(
      await reportsOn(
        'class A { static int rate; static int get() { return rate; } static void set() { rate = 2; } }',
        'class B { static int twice = 2 * A.get(); }',
      ),
    ).toEqual([expect.stringMatching(/^2: this static initializer uses A\.rate, which is also assigned outside/)]);
  });

  it('that needs a class which needs its own is reported', async () => {
    expect(await reportsOn('class A { static int a = B.b + 1; }', 'class B { static int b = A.a + 1; }')).toEqual([
      expect.stringMatching(/^1: .* uses B\.b, and the/),
      expect.stringMatching(/^2: .* uses A\.a, and the/),
    ]);
  });

  it('that gives the same whenever it runs, or that runs before main, is not', async () => {
    expect(
      await reportsOn(
        'class A { static int rate, gain; static { setUp(); } static void setUp() { rate = 8000; } }',
        'class B { static int twice = 2 * A.rate; }',
        'class C { static { A.gain = 2; } public static void main(String[] args) {} }',
      ),
    ).toEqual([]);
  });
});

describe('a short that may be negative', () => {
  const printing = (statement) => reportsOn('class A { void f(short s, String format) {', statement, '} }');

  it.each(['String.format("%d %<x", s);', 'String.format(format == null ? "%x" : format, s);'])(
    'is reported in %s',
    async (statement) => {
      expect(await printing(statement)).toEqual([
        expect.stringMatching(/^2: %x and %o would print this short .* 0xffff/),
      ]);
    },
  );

  it.each(['String.format("%d %x", s, s);', 'String.format(format, s);'])('is not in %s', async (statement) => {
    expect(await printing(statement)).toEqual([]);
  });
});
