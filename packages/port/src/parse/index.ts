// Stage 1: Java source text to a syntax tree.
import type * as JavaParser from 'java-parser';
import {
  choice,
  find,
  has,
  identifiers,
  JavaSyntaxError,
  refuseNewerSyntax,
  type Rule,
  rules,
  spanOf,
  type Token,
} from './concrete.js';
import { parseClass } from './declarations.js';
import { yields } from './statements.js';
import type { Import, Unit } from './tree.js';

const TEXT_OR_YIELD =
  /"""(?:\\.|[^])*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*[^]*?\*\/|(?<=[{};:)>\s])(?<![.=(,] *)yield\b(?!\s*(?:[=.;,)[]|\(\s*\)))/g;

/**
 * The parser takes `yield x;` for a declaration and `yield -1;` for a subtraction. So it is shown a `throw`, which is as
 * long, and `parseStatement` learns from `yields` what stood there.
 */
function disguiseYields(source: string): string {
  yields.clear();
  return source.replace(TEXT_OR_YIELD, (found, position: number) => {
    if (found !== 'yield' || !source.includes('switch')) return found;
    yields.add(position);
    return 'throw';
  });
}

function concreteTree(parser: typeof JavaParser, source: string): Rule & { comments?: Token[] } {
  try {
    return parser.parse(disguiseYields(source));
  } catch (error) {
    const [, line, column] = /in line: (\w+), column: (\w+)/.exec(String(error)) ?? [];
    if (line === undefined) throw error;
    const lines = source.trimEnd().split('\n');
    if (line === 'NaN') throw new JavaSyntaxError('syntax error: the file ends too early', lines.length);
    const found = /^\w+|^./u.exec(lines[Number(line) - 1].slice(Number(column) - 1))?.[0];
    throw new JavaSyntaxError(`syntax error at "${found}" in column ${column}`, Number(line));
  }
}

function parseImport(rule: Rule): Import {
  return {
    names: identifiers(find(rule, 'packageOrTypeName')),
    isStatic: has(rule, 'Static'),
    isWildcard: has(rule, 'Star'),
  };
}

/** @throws JavaSyntaxError with the line, if the text is not Java 8 to 17. */
export function parseUnit(parser: typeof JavaParser, path: string, text: string): Unit {
  const source = text.replace(/\r\n?/g, '\n');
  const tree = concreteTree(parser, source);
  const file = find(tree, 'ordinaryCompilationUnit');
  const imports = rules(file, 'importDeclaration').filter((rule) => has(rule, 'Import'));
  const lastHeaderLine = imports.at(-1) ?? find(file, 'packageDeclaration');
  const declarations = rules(file, 'typeDeclaration').flatMap((rule) => choice(rule) ?? []);
  const loose = declarations.find(({ name }) => name === 'fieldDeclaration' || name === 'methodDeclaration');
  if (loose) refuseNewerSyntax('a member outside any class', loose);
  return {
    path,
    source,
    packageName: identifiers(find(file, 'packageDeclaration')).join('.'),
    imports: imports.map(parseImport),
    headerEnd: lastHeaderLine ? spanOf(lastHeaderLine).end : 0,
    classes: declarations.flatMap((rule) => parseClass(rule) ?? []),
    comments: (tree.comments ?? []).map((token) => ({
      ...spanOf(token),
      text: token.image.trimEnd(),
      endLine: token.startLine + token.image.trimEnd().split('\n').length - 1,
    })),
  };
}
