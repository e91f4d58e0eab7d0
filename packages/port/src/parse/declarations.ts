import {
  between,
  choice,
  find,
  firstToken,
  get,
  has,
  identifiers,
  modifiersOf,
  type Rule,
  rules,
  spanOf,
} from './concrete.js';
import { expressionAt, parseArguments, parseExpression } from './expressions.js';
import { parseBlock } from './statements.js';
import type { ClassNode, Declarator, Expression, FieldNode, Member, MethodNode, Span, TypeNode } from './tree.js';
import { parseType, parseTypeOrVar, parseTypeParameters, VOID_NODE, withDimensions } from './type-nodes.js';

/** A declaration has no symbol until the next stage gives it one. */
export const UNRESOLVED = undefined as never;

export function declarator(
  span: Span,
  name: string,
  typeNode: TypeNode | null,
  init: Expression | null = null,
): Declarator {
  return { ...between(span, span), name, typeNode, init, symbol: UNRESOLVED };
}

function named(span: Span, id: Rule, type: TypeNode | null, init: Expression | null = null): Declarator {
  return declarator(span, firstToken(id).image, type && withDimensions(type, find(id, 'dims')), init);
}

/** The variables of a local declaration, a field or an interface's constant. */
export function parseDeclarators(rule: Rule): Declarator[] {
  const local = find(rule, 'localVariableType');
  const type = local ? parseTypeOrVar(local) : parseType(get(rule, 'unannType'));
  return rules(get(rule, 'variableDeclaratorList'), 'variableDeclarator').map((variable) => {
    const init = find(variable, 'variableInitializer');
    return named(spanOf(variable), get(variable, 'variableDeclaratorId'), type, init ? parseExpression(init) : null);
  });
}

function varargs(span: Span, name: string, element: TypeNode): Declarator {
  return { ...declarator(span, name, { kind: 'array', element }), isVarargs: true };
}

/** A parameter of a method or a lambda. */
export function parseParameter(parameter: Rule): Declarator {
  const rule = choice(parameter);
  const ofLambda = find(rule, 'lambdaParameterType');
  const type = ofLambda ? parseTypeOrVar(ofLambda) : parseType(get(rule, 'unannType'));
  if (has(rule, 'DotDotDot')) return varargs(spanOf(rule), identifiers(rule)[0], type!);
  return named(spanOf(rule), get(rule, 'variableDeclaratorId'), type);
}

function parseComponent(rule: Rule): Declarator {
  const type = parseType(get(rule, 'unannType'));
  const rest = find(rule, 'variableArityRecordComponent');
  return rest
    ? varargs(spanOf(rule), identifiers(rest)[0], type)
    : declarator(spanOf(rule), identifiers(rule)[0], type);
}

const parametersIn = (head: Rule | undefined): Declarator[] =>
  rules(find(head, 'formalParameterList'), 'formalParameter').map(parseParameter);

function parseMethod(rule: Rule, modifierRule: string): MethodNode {
  const header = get(rule, 'methodHeader');
  const head = get(header, 'methodDeclarator');
  const result = find(header, 'result', 'unannType');
  const body = find(rule, 'methodBody', 'block');
  return {
    kind: 'method',
    ...spanOf(rule),
    modifiers: modifiersOf(rule, modifierRule),
    name: identifiers(head)[0],
    typeParameters: parseTypeParameters(header),
    parameters: parametersIn(head),
    result: result ? withDimensions(parseType(result), find(head, 'dims')) : VOID_NODE,
    body: body ? parseBlock(body) : null,
    symbol: UNRESOLVED,
  };
}

function parseConstructor(rule: Rule): MethodNode {
  const head = find(rule, 'constructorDeclarator');
  return {
    kind: 'method',
    ...spanOf(rule),
    modifiers: modifiersOf(rule, 'constructorModifier'),
    name: '<init>',
    typeParameters: head ? parseTypeParameters(head) : [],
    parameters: parametersIn(head),
    result: VOID_NODE,
    body: parseBlock(get(rule, 'constructorBody')),
    isCompact: !head,
    symbol: UNRESOLVED,
  };
}

/** The parser may take a record with an empty body for a method that returns a `record`. */
function recordIfMistaken(method: MethodNode): Member {
  const { result, modifiers, name, parameters } = method;
  if (result.kind !== 'named' || result.names.join() !== 'record') return method;
  return { ...emptyClass(between(method, method)), form: 'record', modifiers, name, components: parameters };
}

function parseMember(rule: Rule | undefined): Member[] {
  if (!rule) return [];
  const span = spanOf(rule);
  switch (rule.name) {
    case 'fieldDeclaration':
    case 'constantDeclaration':
      return [
        { kind: 'field', ...span, modifiers: modifiersOf(rule, 'fieldModifier'), declarators: parseDeclarators(rule) },
      ];
    case 'methodDeclaration':
      return [recordIfMistaken(parseMethod(rule, 'methodModifier'))];
    case 'interfaceMethodDeclaration':
      return [recordIfMistaken(parseMethod(rule, 'interfaceMethodModifier'))];
    case 'constructorDeclaration':
    case 'compactConstructorDeclaration':
      return [parseConstructor(rule)];
    case 'instanceInitializer':
    case 'staticInitializer':
      return [{ kind: 'initializer', ...span, isStatic: has(rule, 'Static'), body: parseBlock(choice(rule)) }];
    case 'classDeclaration':
    case 'interfaceDeclaration': {
      const declaration = parseClass(rule);
      return declaration ? [declaration] : [];
    }
    default:
      return parseMember(choice(rule));
  }
}

/** A constant of an enum is a static field that holds a new object. */
function parseEnumConstant(rule: Rule, enumName: string): FieldNode {
  const span = spanOf(rule);
  const typeNode: TypeNode = { kind: 'named', names: [enumName], args: [] };
  const args = parseArguments(rule);
  const init = expressionAt(span, { kind: 'new', outer: null, typeNode, args, body: parseAnonymousClass(rule) });
  const declarators = [declarator(span, identifiers(rule)[0], typeNode, init)];
  return { kind: 'field', ...span, modifiers: new Set(['public', 'static', 'final']), declarators };
}

function emptyClass(span: Span): ClassNode {
  return {
    kind: 'class',
    ...span,
    form: 'class',
    modifiers: new Set(),
    name: '',
    typeParameters: [],
    superclass: null,
    interfaces: [],
    components: [],
    members: [],
    symbol: UNRESOLVED,
  };
}

export function parseAnonymousClass(parent: Rule): ClassNode | null {
  const body = find(parent, 'classBody');
  return body
    ? { ...emptyClass(spanOf(body)), members: rules(body, 'classBodyDeclaration').flatMap(parseMember) }
    : null;
}

const FORMS = {
  normalClassDeclaration: 'class',
  enumDeclaration: 'enum',
  recordDeclaration: 'record',
  normalInterfaceDeclaration: 'interface',
} as const;

/** A class, enum, record or interface. The declaration of an annotation gives null, since annotations are dropped. */
export function parseClass(declaration: Rule): ClassNode | null {
  const ruleName = (Object.keys(FORMS) as (keyof typeof FORMS)[]).find((name) => has(declaration, name));
  if (!ruleName) return null;
  const rule = get(declaration, ruleName);
  const name = firstToken(get(rule, 'typeIdentifier')).image;
  const superclass = find(rule, 'classExtends');
  const interfaces = find(find(rule, 'classImplements') ?? find(rule, 'interfaceExtends'), 'interfaceTypeList');
  const constants = rules(find(rule, 'enumBody', 'enumConstantList'), 'enumConstant');
  const members = [
    ...rules(find(rule, 'classBody') ?? find(rule, 'enumBody', 'enumBodyDeclarations'), 'classBodyDeclaration'),
    ...rules(find(rule, 'recordBody'), 'recordBodyDeclaration'),
    ...rules(find(rule, 'interfaceBody'), 'interfaceMemberDeclaration'),
  ];
  return {
    ...emptyClass(spanOf(declaration)),
    form: FORMS[ruleName],
    modifiers: modifiersOf(declaration, has(declaration, 'classModifier') ? 'classModifier' : 'interfaceModifier'),
    name,
    typeParameters: parseTypeParameters(rule),
    superclass: superclass ? parseType(superclass) : null,
    interfaces: rules(interfaces, 'interfaceType').map(parseType),
    components: rules(find(rule, 'recordHeader', 'recordComponentList'), 'recordComponent').map(parseComponent),
    members: [...constants.map((constant) => parseEnumConstant(constant, name)), ...members.flatMap(parseMember)],
  };
}
