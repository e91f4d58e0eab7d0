// Gives symbols to the program's classes and their members.
import { declarator, UNRESOLVED } from '../parse/declarations.js';
import type { ClassNode, Declarator, MethodNode } from '../parse/tree.js';
import { VOID_NODE } from '../parse/type-nodes.js';
import type { Scope } from './scope.js';
import { ClassSymbol, type FieldSymbol, type Members, type MethodSymbol, newMethod } from './symbols.js';
import { arrayOf, type ClassType, describe, erase, memberType, PRIMITIVES, type Type } from './types.js';

/** Declares a class and the classes nested in it. An anonymous class comes with its `base`. */
export function declareClass(node: ClassNode, around: Scope, base?: ClassType): ClassSymbol {
  const scope = around.child();
  const [outer] = around.classes;
  const prefix = outer ? `${outer.qualifiedName}$` : around.unit.packageName && `${around.unit.packageName}.`;
  const symbol: ClassSymbol = new ClassSymbol(node.name, prefix + node.name, node.form, {
    supertypes: () => supertypesOf(symbol, scope, base),
    members: () => declareMembers(symbol, scope),
    nested: (name) =>
      node.members.find((member): member is ClassNode => member.kind === 'class' && member.name === name)?.symbol,
  });
  node.symbol = scope.class = symbol;
  symbol.source = { node, unit: around.unit };
  symbol.outer = outer;
  symbol.modifiers = node.modifiers;
  symbol.typeParameters = scope.declareTypeParameters(node.typeParameters);
  const initializer = (isStatic: boolean): MethodSymbol =>
    newMethod({ role: 'initializer', name: '<fields>', owner: symbol, result: PRIMITIVES.void, isStatic });
  symbol.initializers = { instance: initializer(false), static: initializer(true) };
  around.world.program.classes.push(symbol);
  around.world.scopes.set(symbol, scope);
  for (const member of node.members) if (member.kind === 'class') declareClass(member, scope);
  return symbol;
}

function supertypesOf(symbol: ClassSymbol, scope: Scope, base: ClassType | undefined): ClassType[] {
  const { library } = scope;
  const { superclass, interfaces } = symbol.source!.node;
  if (base) return base.symbol.form === 'interface' ? [library.lang('Object'), base] : [base];
  const implicit =
    symbol.form === 'enum'
      ? library.lang('Enum', symbol.type)
      : library.lang(symbol.form === 'record' ? 'Record' : 'Object');
  const written = [superclass ? scope.typeOf(superclass) : implicit, ...interfaces.map((node) => scope.typeOf(node))];
  const inheritsFromItself = (type: Type): boolean => type.kind === 'class' && extendsClass(type.symbol, symbol);
  return written.filter((type): type is ClassType => type.kind === 'class' && !inheritsFromItself(type));
}

function extendsClass(symbol: ClassSymbol, ancestor: ClassSymbol): boolean {
  return symbol === ancestor || symbol.supertypes.some((type) => extendsClass(type.symbol, ancestor));
}

function declareField(variable: Declarator, modifiers: Set<string>, scope: Scope): FieldSymbol {
  const owner = scope.class!;
  const has = (modifier: string): boolean => modifiers.has(modifier) || owner.form === 'interface';
  const type = scope.typeOf(variable.typeNode!);
  const [isStatic, isFinal] = [has('static'), has('final')];
  variable.symbol = {
    kind: 'field',
    name: variable.name,
    type,
    owner,
    modifiers,
    isStatic,
    isFinal,
    declarator: variable,
    uses: [],
    writes: [],
  };
  return variable.symbol;
}

function declareMethod(node: MethodNode, around: Scope): MethodSymbol {
  const scope = around.child();
  const typeParameters = scope.declareTypeParameters(node.typeParameters);
  const method = newMethod({
    role: node.name === '<init>' ? 'constructor' : 'method',
    name: node.name,
    owner: around.class!,
    modifiers: node.modifiers,
    isStatic: node.modifiers.has('static'),
    isAbstract: !node.body && !node.modifiers.has('native'),
    isVarargs: node.parameters.at(-1)?.isVarargs ?? false,
    typeParameters,
    result: scope.typeOf(node.result),
    body: node.body ? [node.body] : [],
    node,
  });
  node.symbol = scope.routine = method;
  method.parameters = node.parameters.map((parameter) => scope.declare(parameter, scope.typeOf(parameter.typeNode!)));
  method.parameterTypes = method.parameters.map(({ type }) => type);
  return method;
}

function declareMembers(owner: ClassSymbol, scope: Scope): Members {
  const { node } = owner.source!;
  if (node.form === 'record') completeRecord(node, scope);
  const fields = [
    ...node.components.map((component) => declareField(component, new Set(['final']), scope)),
    ...node.members.flatMap((member) =>
      member.kind === 'field'
        ? member.declarators.map((variable) => declareField(variable, member.modifiers, scope))
        : [],
    ),
  ];
  const declared = node.members.flatMap((member) => (member.kind === 'method' ? [declareMethod(member, scope)] : []));
  const methods = declared.filter(({ role }) => role === 'method');
  const constructors = declared.filter(({ role }) => role === 'constructor');
  const implicit = (name: string, result: Type, more: Partial<MethodSymbol>): MethodSymbol =>
    newMethod({ role: 'method', name, owner, result, ...more });

  if (constructors.length === 0) constructors.push(implicit('<init>', PRIMITIVES.void, { role: 'constructor' }));
  if (node.form === 'enum') {
    methods.push(implicit('values', arrayOf(owner.type), { isStatic: true }));
    methods.push(implicit('valueOf', owner.type, { isStatic: true, parameterTypes: [scope.library.lang('String')] }));
  }
  for (const accessed of fields.slice(0, node.components.length)) {
    const isWritten = methods.some(({ name, parameters }) => name === accessed.name && parameters.length === 0);
    if (!isWritten) methods.push(implicit(accessed.name, accessed.type, { accessed }));
  }
  return { fields, methods, constructors };
}

/** Writes out a record's canonical constructor, with its parameters and its assignments, where the source implies them. */
function completeRecord(node: ClassNode, scope: Scope): void {
  const typesOf = (variables: Declarator[]): string =>
    variables.map(({ typeNode }) => describe(scope.typeOf(typeNode!))).join();
  const constructors = node.members.filter(
    (member): member is MethodNode => member.kind === 'method' && member.name === '<init>',
  );
  if (constructors.some(({ parameters, isCompact }) => !isCompact && typesOf(parameters) === typesOf(node.components)))
    return;

  const at = node.components.at(-1)?.end ?? node.start;
  const span = { start: at, end: at, line: node.line, endLine: node.line };
  let compact = constructors.find(({ isCompact }) => isCompact);
  if (!compact) {
    const body = { kind: 'block' as const, ...span, body: [] };

    compact = {
      kind: 'method',
      ...span,
      modifiers: new Set(),
      name: '<init>',
      typeParameters: [],
      parameters: [],
      result: VOID_NODE,
      body,
      symbol: UNRESOLVED,
    };
    node.members.unshift(compact);
  }
  compact.isCompact = true;
  compact.parameters = node.components.map(({ name, typeNode, isVarargs }) => ({
    ...declarator(span, name, typeNode),
    isVarargs,
  }));
}

/** Whether a method has the name and the parameters of an ancestor's, as both are seen from `within`. */
export function matches(method: MethodSymbol, inherited: MethodSymbol, within: ClassSymbol): boolean {
  if (method.name !== inherited.name || method.parameterTypes.length !== inherited.parameterTypes.length) return false;
  const seen = (of: MethodSymbol, index: number): string =>
    describe(erase(memberType(of.parameterTypes[index], within.type, of.owner)));
  return method.parameterTypes.every((_, index) => seen(method, index) === seen(inherited, index));
}

/** Finds what each method overrides. That includes an interface's method that a subclass implements by inheriting it. */
export function linkOverrides(symbol: ClassSymbol): void {
  const isVirtual = ({ isStatic, modifiers }: MethodSymbol): boolean => !isStatic && !modifiers.has('private');
  const methods = symbol.allMethods.filter(isVirtual);
  methods.forEach((method, index) => {
    if (!method.owner.source || (method.owner !== symbol && method.owner.form === 'interface')) return;
    const above = methods
      .slice(index + 1)
      .filter((other) => other.owner !== method.owner && matches(method, other, symbol));
    method.overrides = [...new Set([...method.overrides, ...above])];
  });
}
