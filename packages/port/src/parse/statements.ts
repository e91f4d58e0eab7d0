import {
  between,
  choice,
  find,
  get,
  has,
  identifiers,
  refuseNewerSyntax,
  type Rule,
  rules,
  spanOf,
} from './concrete.js';
import { declarator, parseClass, parseDeclarators } from './declarations.js';
import { parseArguments, parseExpression } from './expressions.js';
import type { Block, Case, Catch, Expression, Resource, Statement } from './tree.js';
import { parseType } from './type-nodes.js';

/** The positions in the file being parsed at which a `throw` stands for a `yield`. */
export const yields = new Set<number>();

function statementsIn(parent: Rule): Statement[] {
  return rules(find(parent, 'blockStatements'), 'blockStatement').map(parseStatement);
}

/** A block, or the body of a constructor. */
export function parseBlock(rule: Rule): Block {
  const first = rules(rule, 'explicitConstructorInvocation').map(parseStatement);
  return { kind: 'block', ...spanOf(rule), body: [...first, ...statementsIn(rule)] };
}

export const asStatement = (expression: Expression): Statement => ({
  kind: 'expression',
  ...between(expression, expression),
  expression,
});

function expressionsIn(list: Rule | undefined): Expression[] {
  return rules(find(list, 'statementExpressionList'), 'statementExpression').map(parseExpression);
}

function parseStatement(rule: Rule): Statement {
  const span = spanOf(rule);
  const expression = (): Expression => parseExpression(get(rule, 'expression'));
  const optionalExpression = (): Expression | null => (has(rule, 'expression') ? expression() : null);
  const body = (index = 0): Statement => parseStatement(rules(rule, 'statement')[index]);
  switch (rule.name) {
    case 'block':
      return parseBlock(rule);
    case 'localVariableDeclarationStatement':
      return { ...parseStatement(choice(rule)), ...span };
    case 'localVariableDeclaration':
      return { kind: 'variables', ...span, declarators: parseDeclarators(rule) };
    case 'classDeclaration':
    case 'interfaceDeclaration': {
      const declaration = parseClass(rule);
      return declaration ? { kind: 'localClass', ...span, declaration } : { kind: 'empty', ...span };
    }
    case 'emptyStatement':
      return { kind: 'empty', ...span };
    case 'expressionStatement': {
      const value = parseExpression(choice(rule));
      if (value.kind !== 'switchValue') return { kind: 'expression', ...span, expression: value };
      return parseStatement(findSwitch(rule));
    }
    case 'labeledStatement':
      return { kind: 'labelled', ...span, label: identifiers(rule)[0], body: body() };
    case 'ifStatement':
      return { kind: 'if', ...span, test: expression(), then: body(), otherwise: has(rule, 'Else') ? body(1) : null };
    case 'assertStatement':
      return { kind: 'assert', ...span };
    case 'switchStatement':
      return { kind: 'switch', ...span, subject: expression(), cases: parseCases(rule, false) };
    case 'whileStatement':
      return { kind: 'while', ...span, test: expression(), body: body() };
    case 'doStatement':
      return { kind: 'do', ...span, test: expression(), body: body() };
    case 'basicForStatement': {
      const first = find(rule, 'forInit');
      const init = [
        ...rules(first, 'localVariableDeclaration').map(parseStatement),
        ...expressionsIn(first).map(asStatement),
      ];
      const update = expressionsIn(find(rule, 'forUpdate'));
      return { kind: 'for', ...span, init, test: optionalExpression(), update, body: body() };
    }
    case 'enhancedForStatement': {
      const [variable] = parseDeclarators(get(rule, 'localVariableDeclaration'));
      return { kind: 'forEach', ...span, variable, items: expression(), body: body() };
    }
    case 'breakStatement':
      return { kind: 'break', ...span, label: identifiers(rule)[0] ?? null };
    case 'continueStatement':
      return { kind: 'continue', ...span, label: identifiers(rule)[0] ?? null };
    case 'returnStatement':
      return { kind: 'return', ...span, value: optionalExpression() };
    case 'yieldStatement':
      return { kind: 'yield', ...span, value: expression() };
    case 'throwStatement':
      return { kind: yields.has(span.start) ? 'yield' : 'throw', ...span, value: expression() };
    case 'synchronizedStatement':
      return { kind: 'synchronized', ...span, lock: expression(), body: parseBlock(get(rule, 'block')) };
    case 'tryStatement':
      return parseTry(find(rule, 'tryWithResourcesStatement') ?? rule);
    case 'qualifiedExplicitConstructorInvocation': {
      const problem = 'outer.super(…) is not translated; make the base class static, and pass it the outer object';
      return { kind: 'construct', ...span, isSuper: true, args: parseArguments(rule), problem };
    }
    case 'unqualifiedExplicitConstructorInvocation':
      return { kind: 'construct', ...span, isSuper: has(rule, 'Super'), args: parseArguments(rule) };
    default:
      return parseStatement(choice(rule));
  }
}

/** The parser takes a switch statement that a stray semicolon follows for an expression. */
function findSwitch(rule: Rule): Rule {
  return rule.name === 'switchStatement' ? rule : findSwitch(choice(rule));
}

function parseTry(rule: Rule): Statement {
  const finalizer = find(rule, 'finally', 'block');
  return {
    kind: 'try',
    ...spanOf(rule),
    resources: rules(find(rule, 'resourceSpecification', 'resourceList'), 'resource').map(parseResource),
    body: parseBlock(get(rule, 'block')),
    catches: rules(find(rule, 'catches'), 'catchClause').map(parseCatch),
    finalizer: finalizer ? parseBlock(finalizer) : null,
  };
}

function parseResource(rule: Rule): Resource {
  if (has(rule, 'variableAccess')) return { variable: null, value: parseExpression(choice(rule)) };
  const [variable] = parseDeclarators(choice(rule));
  return { variable, value: variable.init! };
}

function parseCatch(rule: Rule): Catch {
  const head = get(rule, 'catchFormalParameter');
  const types = get(head, 'catchType');
  const name = get(head, 'variableDeclaratorId');
  return {
    ...spanOf(rule),
    parameter: declarator(spanOf(name), identifiers(name)[0] ?? '_', null),
    typeNodes: [...rules(types, 'unannClassType'), ...rules(types, 'classType')].map(parseType),
    body: parseBlock(get(rule, 'block')),
    types: [],
  };
}

/** The cases of a switch. In one that `givesValue`, the expression after an arrow is yielded. */
export function parseCases(rule: Rule, givesValue: boolean): Case[] {
  const block = get(rule, 'switchBlock');
  return [...rules(block, 'switchRule'), ...rules(block, 'switchBlockStatementGroup')].map((group) => {
    const label = get(group, 'switchLabel');
    if (has(label, 'casePattern') || has(label, 'Null')) refuseNewerSyntax('a pattern in a switch', label);
    const isArrow = has(group, 'Arrow');
    return {
      ...spanOf(group),
      labels: rules(label, 'caseConstant').map(parseExpression),
      isDefault: has(label, 'Default'),
      isArrow,
      body: isArrow ? arrowBody(group, givesValue) : statementsIn(group),
    };
  });
}

function arrowBody(group: Rule, givesValue: boolean): Statement[] {
  if (has(group, 'throwStatement')) return [parseStatement(get(group, 'throwStatement'))];
  if (has(group, 'block')) return parseBlock(get(group, 'block')).body;
  const value = parseExpression(get(group, 'expression'));
  const span = { ...between(value, value), end: spanOf(group).end };
  return [givesValue ? { kind: 'yield', ...span, value } : { kind: 'expression', ...span, expression: value }];
}
