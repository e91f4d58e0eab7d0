// Writes the public API of dist/ to api/sampled.api.txt, or with --check fails if that file says otherwise. Either way
// it fails for a public member that has no TSDoc comment or is typed `any`, and for anything in
// api/released.api.txt, the report of the last release, that is gone.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { entryPoints } from './entry-points.js';
import { lossesSince } from './released-api.js';

const REPORT = 'api/sampled.api.txt';
const RELEASED_REPORT = 'api/released.api.txt';
const ENTRIES = entryPoints().map(({ name }) => name);

const pathOf = (entry: string): string => resolve(`dist/${entry}.d.ts`);
const program = ts.createProgram(ENTRIES.map(pathOf), {
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  skipLibCheck: true,
});
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const statements = new Set<ts.Node>();
const problems = new Set<string>();

function target(symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** Adds a symbol's declarations, and all that they mention, exported or not. */
function include(symbol: ts.Symbol): void {
  for (const declaration of target(symbol).declarations ?? []) {
    if (!resolve(declaration.getSourceFile().fileName).startsWith(resolve('dist'))) continue;
    const statement = ts.findAncestor(declaration, (node) => node.parent && ts.isSourceFile(node.parent));
    if (!statement || statements.has(statement)) continue;
    statements.add(statement);
    inspect(statement, nameOf(statement));
  }
}

function nameOf(statement: ts.Node): string {
  const named = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : statement;
  return ts.getNameOfDeclaration(named as ts.Declaration)?.getText() ?? '';
}

function inspect(node: ts.Node, owner: string): void {
  if (node.kind === ts.SyntaxKind.AnyKeyword) problems.add(`${owner} uses any`);
  const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
  if (symbol) include(symbol);
  const isMember = (ts.isClassElement(node) || ts.isTypeElement(node)) && !ts.isTypeLiteralNode(node.parent);
  if (isMember && node.name && !ts.isPrivateIdentifier(node.name)) {
    const isPrivate = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private;
    // An override has its base's comment.
    if (!isPrivate) requireComment(checker.getSymbolAtLocation(node.name), `${owner}.${node.name.getText()}`);
  }
  node.forEachChild((child) => inspect(child, owner));
}

function requireComment(symbol: ts.Symbol | undefined, name: string): void {
  if (symbol && symbol.getDocumentationComment(checker).length + symbol.getJsDocTags(checker).length === 0) {
    problems.add(`${name} has no TSDoc comment`);
  }
}

function listExports(entry: string): string {
  const file = program.getSourceFile(pathOf(entry));
  if (!file) throw new Error(`dist/${entry}.d.ts is missing: build first`);
  const module = checker.getSymbolAtLocation(file);
  const symbols = module ? checker.getExportsOfModule(module) : [];
  for (const symbol of symbols) {
    include(symbol);
    requireComment(target(symbol), symbol.name);
  }
  return [`// ${entry}`, ...symbols.map(({ name }) => name).sort()].join('\n');
}

const exportLists = ENTRIES.map(listExports);
const declarations = [...statements]
  .map((node) => ({ name: nameOf(node), text: printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()) }))
  .sort((a, b) => (`${a.name} ${a.text}` < `${b.name} ${b.text}` ? -1 : 1))
  .map(({ text }) => text.replace(/^ *(#private|private .*);\n/gm, ''));
const report = `${['// Written by `npm run api`.', ...exportLists, ...declarations].join('\n\n')}\n`;

for (const loss of lossesSince(readFileSync(RELEASED_REPORT, 'utf8'), report)) problems.add(loss);

if (!process.argv.includes('--check')) {
  mkdirSync('api', { recursive: true });
  writeFileSync(REPORT, report);
} else if (readFileSync(REPORT, 'utf8') !== report) {
  problems.add(`The public API differs from ${REPORT}. If that is meant, run \`npm run api\` and commit the result.`);
}
for (const problem of problems) console.error(problem);
process.exitCode = problems.size > 0 ? 1 : 0;
