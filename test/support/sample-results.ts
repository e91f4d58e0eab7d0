// The results that a sample shows: a comment after `console.log(...)`, or a block of output. In both, "…" stands for
// any text, and a run of white space for any other.
import ts from 'typescript';

const LOOKS_LIKE_A_RESULT = /^(-?\d|['"`[{]|→|=>|(true|false|null|undefined|NaN|Infinity|prints?)\b)/i;

const squeeze = (text: string) => text.trim().replace(/\s+/g, ' ');

function matches(shown: string, printed: string) {
  const pieces = squeeze(shown)
    .split(/ ?… ?/)
    .map((piece) => piece.replace(/[^\w ]/g, '\\$&'));
  return new RegExp(`^${pieces.join('.*')}$`).test(squeeze(printed));
}

/** The calls of `console.log` that have a comment after them, and the comments that follow any other code on its line. */
function findComments(code: string) {
  const file = ts.createSourceFile('sample.ts', code, ts.ScriptTarget.Latest, true);
  const lineOf = (position) => file.getLineAndCharacterOfPosition(position).line;
  const [comments, calls] = [new Map(), new Map()];
  (function visit(node) {
    for (const { kind, pos, end } of ts.getTrailingCommentRanges(code, node.end) ?? []) {
      const isAfterCode = node.end > 0 && kind === ts.SyntaxKind.SingleLineCommentTrivia;
      if (isAfterCode) comments.set(lineOf(pos), code.slice(pos + '//'.length, end).trim());
    }
    if (ts.isCallExpression(node) && node.expression.getText() === 'console.log') calls.set(lineOf(node.end), node);
    node.getChildren().forEach(visit);
  })(file);
  return {
    results: [...comments].flatMap(([line, shown]) =>
      calls.has(line) ? { callee: calls.get(line).expression, shown } : [],
    ),
    others: [...comments].flatMap(([line, comment]) => (calls.has(line) ? [] : comment)),
  };
}

/** The comments that seem to show a result, where nothing prints it. */
export const uncheckedResults = (code: string) =>
  findComments(code).others.filter((comment) => LOOKS_LIKE_A_RESULT.test(comment));

/**
 * Rewrites a sample so that each commented `console.log` is `logResult(index)`, which the host must provide.
 * `problemsIn` takes the `[index, text]` of each such call, and describes the comments that no call printed.
 */
export function watchResults({ code, showsResults }) {
  const results = showsResults ? findComments(code).results.sort((a, b) => a.callee.end - b.callee.end) : [];
  return {
    code: results.reduceRight(
      (text, { callee }, index) => `${text.slice(0, callee.getStart())}logResult(${index})${text.slice(callee.end)}`,
      code,
    ),
    problemsIn: (calls: [number, string][]) =>
      results.flatMap(({ shown }, index) => {
        const printed = calls.filter((call) => call[0] === index).map((call) => call[1]);
        if (printed.some((text) => matches(shown, text))) return [];
        return `The comment shows "${shown}", but the line printed ${JSON.stringify(printed.slice(0, 5))}`;
      }),
  };
}

/** Describes the first of the lines shown that is not printed, or is printed too early. */
export function outputProblems(shown: string, printed: string) {
  const lines = printed.split(/[\r\n]/);
  let next = 0;
  for (const line of shown.split('\n').filter((text) => !['', '…'].includes(text.trim()))) {
    next = lines.findIndex((text, index) => index >= next && matches(line, text)) + 1;
    if (next === 0) return [`The output shows "${line}", but the sample printed:\n${printed.slice(0, 4000)}`];
  }
  return [];
}

/** What the comments after a Java sample's `println` calls show, as a block of output. */
export const javaOutput = (code: string) =>
  [...code.matchAll(/\.print(?:ln|f)\(.*\); \/\/(.*)/g)].map(([, shown]) => shown).join('\n');
