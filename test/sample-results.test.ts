// The check of the results that the manual's samples show must itself be able to fail.
import { describe, expect, it } from 'vitest';
import { javaOutput, outputProblems, uncheckedResults, watchResults } from '#support/sample-results.js';

function problemsOf(source) {
  const { code, problemsIn } = watchResults({ code: source, showsResults: true });
  const calls = [];
  const logResult = (index) => (value) => calls.push([index, String(value)]);
  new Function('logResult', 'console', code)(logResult, { log() {} });
  return problemsIn(calls);
}

describe('a result in a comment', () => {
  it.each([
    'console.log(1 + 1); // 2',
    'for (const n of [1, 2]) console.log(n); // 2',
    'console.log("took 31 ms (1.5x)"); // took … ms (1.5x)',
    'console.log(\n  "a // b",\n); // a // b\nconsole.log(3); // 3',
    '// Not a result.\nconsole.log(1);',
  ])('is accepted in %j', (source) => expect(problemsOf(source)).toEqual([]));

  it.each([
    ['console.log(22); // 2', '["22"]'],
    ['console.log("1x5"); // 1.5', '["1x5"]'],
    ['if (false) console.log(2); // 2', '[]'],
    ['console.log(1); // 2\nconsole.log(2); // 2', '["1"]'],
  ])('is refused in %j', (source, printed) => {
    expect(problemsOf(source)).toEqual([expect.stringContaining(`printed ${printed}`)]);
  });

  it('is found where nothing prints it', () => {
    const source = 'const a = f(); // 48000\ng(); // in hertz\n// 2 is enough\nconsole.log(a); // 48000';
    expect(uncheckedResults(source)).toEqual(['48000']);
  });

  it('is found in Java', () => {
    expect(javaOutput('int a = 1; // one\nSystem.out.println(a); // 1\n')).toBe(' 1');
  });
});

describe('a block of output', () => {
  it('may leave lines out', () => expect(outputProblems('a\n…\nc …\n', 'a\nb\nc  1\n')).toEqual([]));

  it.each(['c\na', 'd', 'a\na'])('is refused if it shows %j', (shown) => {
    expect(outputProblems(shown, 'a\nb\nc\n')).toHaveLength(1);
  });
});
