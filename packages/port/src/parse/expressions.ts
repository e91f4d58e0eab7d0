import { UNKNOWN } from '../resolve/types.js';
import {
  between,
  choice,
  find,
  firstToken,
  get,
  has,
  identifiers,
  inOrder,
  isToken,
  JavaSyntaxError,
  refuseNewerSyntax,
  type Rule,
  rules,
  spanOf,
  type Token,
} from './concrete.js';
import { declarator, parseAnonymousClass, parseDeclarators, parseParameter } from './declarations.js';
import { parseLiteral } from './literals.js';
import { parseBlock, parseCases } from './statements.js';
import type { Declarator, Expression, Span, TypeNode } from './tree.js';
import { parseType, parseTypeArguments, VOID_NODE, withDimensions } from './type-nodes.js';

type Shape<E = Expression> = E extends Expression ? Omit<E, keyof Span | 'type'> : never;

/** Makes an expression whose type is yet to be resolved. */
export function expressionAt({ start, end, line, endLine }: Span, shape: Shape): Expression {
  return { ...shape, start, end, line, endLine, type: UNKNOWN };
}

const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >= instanceof', '<< >> >>>', '+ -', '* / %'];
const levelOf = (operator: string): number => LEVELS.findIndex((level) => level.split(' ').includes(operator));

export function parseArguments(parent: Rule): Expression[] {
  return rules(find(parent, 'argumentList'), 'expression').map(parseExpression);
}

/** Takes any of the grammar's rules for an expression or an initializer. */
export function parseExpression(rule: Rule): Expression {
  switch (rule.name) {
    case 'lambdaExpression':
      return parseLambda(rule);
    case 'conditionalExpression': {
      const test = parseExpression(get(rule, 'binaryExpression'));
      const [then, otherwise] = rules(rule, 'expression').map(parseExpression);
      return then ? expressionAt(spanOf(rule), { kind: 'conditional', test, then, otherwise }) : test;
    }
    case 'binaryExpression':
      return parseOperations(inOrder(rule), 0);
    case 'unaryExpression':
    case 'unaryExpressionNotPlusMinus':
      return parseUnary(rule);
    case 'primary':
      return rules(rule, 'primarySuffix').reduce(parseSuffix, parsePrefix(get(rule, 'primaryPrefix')));
    case 'arrayInitializer': {
      const elements = rules(find(rule, 'variableInitializerList'), 'variableInitializer').map(parseExpression);
      return expressionAt(spanOf(rule), { kind: 'array', typeNode: null, elements });
    }
    default:
      return parseExpression(choice(rule));
  }
}

/** The parser gives operands and operators as one flat list. This takes from its front, by precedence. */
function parseOperations(parts: (Rule | Token)[], minimumLevel: number): Expression {
  let left = parseExpression(parts.shift() as Rule);
  while (parts.length > 0) {
    const operator = isToken(parts[0]) ? parts[0].image : shiftOperator(parts[0]);
    const level = levelOf(operator);
    if (Math.max(level, 0) < minimumLevel) break;
    parts.shift();
    if (operator === 'instanceof') left = parseInstanceof(left, parts.shift() as Rule);
    else {
      const right = parseOperations(parts, level + 1);
      const span = between(left, right);
      if (level >= 0) left = expressionAt(span, { kind: 'binary', operator, left, right });
      else left = expressionAt(span, { kind: 'assign', operator: operator.slice(0, -1), left, right });
    }
  }
  return left;
}

const shiftOperator = (rule: Rule): string => (inOrder(rule) as Token[]).map((token) => token.image).join('');

function parseInstanceof(operand: Expression, rule: Rule): Expression {
  if (has(rule, 'recordPattern')) refuseNewerSyntax('a record pattern', rule);
  const declaration = find(rule, 'typePattern', 'localVariableDeclaration');
  const binding = declaration ? parseDeclarators(declaration)[0] : null;
  const typeNode = binding?.typeNode ?? parseType(rule);
  return expressionAt(between(operand, spanOf(rule)), { kind: 'instanceof', operand, typeNode, binding });
}

function parseUnary(rule: Rule): Expression {
  const primary = get(rule, 'primary');
  const operators = inOrder(rule).filter(isToken);
  const isPrefix = (token: Token): boolean => token.startOffset < spanOf(primary).start;
  const innermostFirst = [...operators.filter((token) => !isPrefix(token)), ...operators.filter(isPrefix).reverse()];
  return innermostFirst.reduce((operand, token) => {
    const operator = token.image;
    const span = isPrefix(token) ? between(spanOf(token), operand) : between(operand, spanOf(token));
    return operator === '++' || operator === '--'
      ? expressionAt(span, { kind: 'step', operator, isPrefix: isPrefix(token), operand })
      : expressionAt(span, { kind: 'unary', operator, operand });
  }, parseExpression(primary));
}

function parseLambda(rule: Rule): Expression {
  const head = get(rule, 'lambdaParameters');
  const list = find(head, 'lambdaParametersWithBraces', 'lambdaParameterList');
  const untyped = (name: Rule): Declarator => declarator(spanOf(name), firstToken(name).image, null);
  const parameters = [
    ...(has(head, 'lambdaParametersWithBraces') ? [] : [untyped(head)]),
    ...rules(find(list, 'conciseLambdaParameterList'), 'conciseLambdaParameter').map(untyped),
    ...rules(find(list, 'normalLambdaParameterList'), 'normalLambdaParameter').map(parseParameter),
  ];
  const body = choice(get(rule, 'lambdaBody'));
  return expressionAt(spanOf(rule), {
    kind: 'lambda',
    parameters,
    body: body.name === 'block' ? parseBlock(body) : parseExpression(body),
  });
}

function parsePrefix(prefix: Rule): Expression {
  const span = spanOf(prefix);
  if (has(prefix, 'This')) return expressionAt(span, { kind: 'this', qualifier: null });
  if (has(prefix, 'Void')) return expressionAt(span, { kind: 'type', typeNode: VOID_NODE });
  const rule = choice(prefix);
  switch (rule.name) {
    case 'literal': {
      const text = firstToken(rule).image;
      return expressionAt(span, { kind: 'literal', text, ...parseLiteral(Object.keys(rule.children)[0], text) });
    }
    case 'fqnOrRefType':
      return parseDottedName(rule);
    case 'castExpression': {
      const parts = inOrder(choice(rule)).filter((part): part is Rule => !isToken(part));
      return expressionAt(span, {
        kind: 'cast',
        typeNode: parseType(parts[0]),
        operand: parseExpression(parts.at(-1)!),
      });
    }
    case 'parenthesisExpression':
      return parseExpression(rule);
    case 'newExpression':
      return has(rule, 'arrayCreationExpression') ? parseNewArray(choice(rule)) : parseNew(choice(rule), null);
    case 'switchStatement': {
      const subject = parseExpression(get(rule, 'expression'));
      return expressionAt(span, { kind: 'switchValue', subject, cases: parseCases(rule, true) });
    }
    default:
      return expressionAt(span, { kind: 'type', typeNode: parseType(rule) });
  }
}

/** The type arguments written before a method's name, until the call's parentheses are reached. */
const writtenTypeArguments = new WeakMap<Expression, TypeNode[]>();

function member(object: Expression, name: string, rule: Rule): Expression {
  const selection = expressionAt(between(object, spanOf(rule)), { kind: 'select', object, name });
  writtenTypeArguments.set(selection, parseTypeArguments(find(rule, 'typeArguments')));
  return selection;
}

function parseDottedName(rule: Rule): Expression {
  let result: Expression | null = null;
  for (const part of [get(rule, 'fqnOrRefTypePartFirst'), ...rules(rule, 'fqnOrRefTypePartRest')]) {
    const name = firstToken(get(part, 'fqnOrRefTypePartCommon')).image;
    if (name === 'super') result = expressionAt(spanOf(part), { kind: 'super', qualifier: result });
    else result = result ? member(result, name, part) : expressionAt(spanOf(part), { kind: 'name', name });
  }
  if (!has(rule, 'dims')) return result!;
  return expressionAt(spanOf(rule), { kind: 'type', typeNode: withDimensions(asType(result!), find(rule, 'dims')) });
}

/** The parts of a dotted name, or null if the expression is something else. */
export function dottedNames(expression: Expression): string[] | null {
  if (expression.kind === 'name') return [expression.name];
  if (expression.kind !== 'select') return null;
  const first = dottedNames(expression.object);
  return first && [...first, expression.name];
}

function asType(expression: Expression): TypeNode {
  if (expression.kind === 'type') return expression.typeNode;
  const names = dottedNames(expression);
  if (!names) throw new JavaSyntaxError('a type was expected', expression.line);
  return { kind: 'named', names, args: [] };
}

function parseSuffix(object: Expression, suffix: Rule): Expression {
  const span = between(object, spanOf(suffix));
  if (has(suffix, 'This')) return expressionAt(span, { kind: 'this', qualifier: object });
  if (has(suffix, 'Identifier')) return member(object, identifiers(suffix)[0], suffix);
  const rule = choice(suffix);
  switch (rule.name) {
    case 'unqualifiedClassInstanceCreationExpression':
      return Object.assign(parseNew(rule, object), span);
    case 'methodInvocationSuffix':
      if (object.kind !== 'name' && object.kind !== 'select') {
        throw new JavaSyntaxError("a method's name was expected before (", object.line);
      }
      return expressionAt(span, {
        kind: 'call',
        object: object.kind === 'select' ? object.object : null,
        name: object.name,
        typeArgs: writtenTypeArguments.get(object) ?? [],
        args: parseArguments(rule),
      });
    case 'classLiteralSuffix':
      return expressionAt(span, { kind: 'classLiteral', typeNode: withDimensions(asType(object), rule) });
    case 'arrayAccessSuffix':
      return expressionAt(span, { kind: 'index', array: object, index: parseExpression(rule) });
    case 'methodReferenceSuffix':
      return expressionAt(span, { kind: 'reference', object, name: identifiers(rule)[0] ?? 'new' });
    default:
      return refuseNewerSyntax('a string template', rule);
  }
}

function parseNew(rule: Rule, outer: Expression | null): Expression {
  return expressionAt(spanOf(rule), {
    kind: 'new',
    outer,
    typeNode: parseType(get(rule, 'classOrInterfaceTypeToInstantiate')),
    args: parseArguments(rule),
    body: parseAnonymousClass(rule),
  });
}

function parseNewArray(rule: Rule): Expression {
  const element = parseType(choice(rule));
  const filled = find(rule, 'arrayCreationWithInitializerSuffix');
  if (filled) {
    const typeNode = withDimensions(element, get(filled, 'dims'));
    return Object.assign(parseExpression(get(filled, 'arrayInitializer')), spanOf(rule), { typeNode });
  }
  const sized = get(rule, 'arrayCreationExpressionWithoutInitializerSuffix');
  const dimensions = rules(get(sized, 'dimExprs'), 'dimExpr');
  return expressionAt(spanOf(rule), {
    kind: 'newArray',
    typeNode: [...dimensions, find(sized, 'dims')].reduce(withDimensions, element),
    lengths: dimensions.map((dimension) => parseExpression(get(dimension, 'expression'))),
  });
}
