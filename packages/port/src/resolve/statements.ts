// Walks the code of classes, keeping track of what is in scope.
import type { Declarator, Expression, ExpressionOf, MethodNode, Statement, StatementOf } from '../parse/tree.js';
import { expressionAt } from '../parse/expressions.js';
import { resolveConstruct } from './calls.js';
import { declareClass, linkOverrides } from './classes.js';
import { resolve } from './expressions.js';
import { commonType } from './inference.js';
import type { Scope, World } from './scope.js';
import type { ClassSymbol, MethodSymbol } from './symbols.js';
import { argumentsOf, classOf, PRIMITIVES, type Type, UNKNOWN, viewAs } from './types.js';

export function resolveClassBody(symbol: ClassSymbol, world: World): void {
  const inside = world.scopes.get(symbol)!;
  const { instance, static: statics } = symbol.initializers!;
  const { methods, constructors } = symbol.members;
  world.program.routines.push(instance, statics, ...constructors, ...methods);
  linkOverrides(symbol);
  const scopeOf = (routine: MethodSymbol): Scope => Object.assign(inside.child(), { routine });

  for (const member of symbol.source!.node.members) {
    if (member.kind === 'class') resolveClassBody(member.symbol, world);
    else if (member.kind === 'method') resolveMethod(member, scopeOf(member.symbol));
    else if (member.kind === 'initializer') {
      const routine = member.isStatic ? statics : instance;
      routine.body.push(member.body);
      resolveStatement(member.body, scopeOf(routine));
    } else {
      for (const { init, symbol: field } of member.declarators) {
        const routine = field.kind === 'field' && field.isStatic ? statics : instance;
        if (!init) continue;
        routine.body.push(init);
        resolve(init, scopeOf(routine), field.type);
      }
    }
  }
}

function resolveMethod({ symbol, body }: MethodNode, scope: Scope): void {
  for (const variable of symbol.typeParameters) scope.addType(variable);
  for (const parameter of symbol.parameters) scope.add(parameter);
  scope.returns = { expected: symbol.result, found: [] };
  if (body) resolveStatement(body, scope);
}

function declareLocal(variable: Declarator, scope: Scope): void {
  const written = variable.typeNode ? scope.typeOf(variable.typeNode) : undefined;
  const local = scope.declare(variable, written ?? UNKNOWN);
  if (variable.init) {
    const type = resolve(variable.init, scope, written);
    variable.init.target = local.type = written ?? type;
  }
}

function itemTypeOf(items: Type, scope: Scope): Type {
  if (items.kind === 'array') return items.element;
  const iterable = viewAs(items, scope.library.get('java.lang.Iterable'));
  return iterable ? argumentsOf(iterable)[0] : UNKNOWN;
}

/** The variables of patterns outlive a statement only if its test denies them, as in `if (!(x instanceof T t)) return`. */
function scopeOfTest(test: Expression | null, scope: Scope): Scope {
  const denies = (node: Expression): boolean =>
    node.kind === 'unary' ||
    (node.kind === 'binary' && node.operator === '||' && (denies(node.left) || denies(node.right)));
  return test && denies(test) ? scope : scope.child();
}

export function resolveStatement(node: Statement, scope: Scope): void {
  const test = (condition: Expression | null, within: Scope): unknown =>
    condition && resolve(condition, within, PRIMITIVES.boolean);
  switch (node.kind) {
    case 'block': {
      const inner = scope.child();
      return node.body.forEach((statement) => resolveStatement(statement, inner));
    }
    case 'variables':
      return node.declarators.forEach((variable) => declareLocal(variable, scope));
    case 'localClass': {
      const symbol = declareClass(node.declaration, scope);
      symbol.enclosing = scope.routine;
      scope.addType(symbol);
      return resolveClassBody(symbol, scope.world);
    }
    case 'expression':
      return void resolve(node.expression, scope);
    case 'if':
    case 'while':
    case 'do': {
      const inner = scopeOfTest(node.test, scope);
      test(node.test, inner);
      for (const branch of node.kind === 'if' ? [node.then, node.otherwise] : [node.body])
        if (branch) resolveStatement(branch, inner);
      return;
    }
    case 'for': {
      const inner = scope.child();
      for (const statement of node.init) resolveStatement(statement, inner);
      test(node.test, inner);
      for (const update of node.update) resolve(update, inner);
      return resolveStatement(node.body, inner);
    }
    case 'forEach': {
      const inner = scope.child();
      node.itemType = itemTypeOf(resolve(node.items, inner), scope);
      inner.declare(node.variable, node.variable.typeNode ? scope.typeOf(node.variable.typeNode) : node.itemType);
      return resolveStatement(node.body, inner);
    }
    case 'switch':
      return resolveCases(node, scope.child());
    case 'labelled':
      return resolveStatement(node.body, scope);
    case 'return':
      if (node.value) scope.returns?.found.push(resolve(node.value, scope, scope.returns.expected));
      return;
    case 'yield':
      resolve(node.value, scope, scope.yields?.expected);
      return void scope.yields?.values.push(node.value);
    case 'throw':
      return void resolve(node.value, scope);
    case 'synchronized':
      resolve(node.lock, scope);
      return resolveStatement(node.body, scope);
    case 'try':
      return resolveTry(node, scope);
    case 'construct':
      return resolveConstruct(node, scope);
  }
}

function resolveTry(node: StatementOf<'try'>, scope: Scope): void {
  const inner = scope.child();
  for (const resource of node.resources) {
    if (resource.variable) declareLocal(resource.variable, inner);
    else resolve(resource.value, inner);
    const at = { ...resource.value, start: node.body.end, end: node.body.end };
    const object = resource.variable
      ? expressionAt(at, { kind: 'name', name: resource.variable.name })
      : { ...resource.value };
    resource.close = expressionAt(at, { kind: 'call', object, name: 'close', typeArgs: [], args: [] });
    resolve(resource.close, inner);
  }
  resolveStatement(node.body, inner);
  for (const clause of node.catches) {
    const handler = scope.child();
    clause.types = clause.typeNodes.map((typeNode) => scope.typeOf(typeNode));
    handler.declare(
      clause.parameter,
      clause.types.reduce((a, b) => commonType(a, b, scope.library)),
    );
    resolveStatement(clause.body, handler);
  }
  if (node.finalizer) resolveStatement(node.finalizer, scope);
}

export function resolveCases(node: StatementOf<'switch'> | ExpressionOf<'switchValue'>, scope: Scope): void {
  const subject = resolve(node.subject, scope);
  const enumeration = classOf(subject)?.form === 'enum' ? classOf(subject) : undefined;
  for (const { labels, body, isArrow } of node.cases) {
    for (const label of labels) {
      const constant = label.kind === 'name' && enumeration?.findField(label.name);
      if (constant) {
        Object.assign(label, { variable: constant, type: subject, target: subject });
        constant.uses.push({ node: label, routine: scope.routine });
      } else resolve(label, scope, subject);
    }
    const inner = isArrow ? scope.child() : scope;
    for (const statement of body) resolveStatement(statement, inner);
  }
}
