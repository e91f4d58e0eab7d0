// Ways into the concrete syntax tree of java-parser.
import type { CstNode, IToken } from 'java-parser';
import type { Span } from './tree.js';

export type Rule = CstNode;
export type Token = IToken;
type CstElement = Rule | Token;

/** The source is not Java that the translator reads. */
export class JavaSyntaxError extends Error {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

export const isToken = (element: CstElement): element is Token => 'image' in element;

export const rules = (parent: Rule | undefined, name: string): Rule[] => (parent?.children[name] ?? []) as Rule[];

export const tokens = (parent: Rule | undefined, name: string): Token[] => (parent?.children[name] ?? []) as Token[];

export const has = (parent: Rule | undefined, name: string): boolean => parent?.children[name] !== undefined;

/** The first rule at the end of a path of rule names, if there is one. */
export function find(parent: Rule | undefined, ...path: string[]): Rule | undefined {
  return path.reduce<Rule | undefined>((rule, name) => rules(rule, name)[0], parent);
}

/** The first rule at the end of a path that the grammar guarantees. */
export const get = (parent: Rule, ...path: string[]): Rule => find(parent, ...path)!;

const startOf = (element: CstElement): number =>
  isToken(element) ? element.startOffset : element.location.startOffset;

/** All children, in the order of the source. */
export function inOrder(parent: Rule): CstElement[] {
  return Object.values<CstElement[]>(parent.children)
    .flat()
    .sort((a, b) => startOf(a) - startOf(b));
}

/** The child of a rule that chooses between alternatives. */
export const choice = (parent: Rule): Rule => inOrder(parent).find((child) => !isToken(child)) as Rule;

export function firstToken(element: CstElement): Token {
  return isToken(element) ? element : firstToken(inOrder(element)[0]);
}

export const identifiers = (parent: Rule | undefined): string[] =>
  tokens(parent, 'Identifier').map((token) => token.image);

export function spanOf(element: CstElement): Span {
  const { startOffset, endOffset, startLine, endLine } = isToken(element) ? element : element.location;
  return { start: startOffset, end: endOffset + 1, line: startLine, endLine };
}

export function between(first: Span, last: Span): Span {
  return { start: first.start, line: first.line, end: last.end, endLine: last.endLine };
}

/** The keywords among a declaration's modifiers. Annotations are dropped. */
export function modifiersOf(parent: Rule, name: string): Set<string> {
  return new Set(rules(parent, name).map((modifier) => firstToken(modifier).image));
}

export function refuseNewerSyntax(what: string, rule: Rule): never {
  throw new JavaSyntaxError(`${what} came after Java 17; rewrite it in Java 17`, spanOf(rule).line);
}
