// Fields, and the code that initializes a class or an object.
import { calleeOf, variableOf } from '../analyse/flows.js';
import { fieldsUsedEarly } from '../analyse/initializers.js';
import { isAlwaysSet } from '../analyse/nullness.js';
import { objectUsedBy } from '../analyse/shapes.js';
import type { Declarator, InitializerNode } from '../parse/tree.js';
import { constantOfVariable } from '../resolve/constants.js';
import type { ClassSymbol, FieldSymbol, MethodSymbol, VariableSymbol } from '../resolve/symbols.js';
import { branchesBeforeSuper } from './constructors.js';
import { aliasDeclaration, type Context, enterRoutine } from './context.js';
import { placeOf } from './conversions.js';
import { visibilityOf } from './methods.js';
import { lowerStatements } from './statements.js';
import { braces } from './syntax.js';
import { slotTypeText, zeroOf } from './types.js';
import { lowerWhole } from './untranslatable.js';
import { needsAnnotation } from './variables.js';

/**
 * Whether a class's field initializers go into its constructor: to keep their order with initializer blocks, to come
 * after the link to the outer object, or because TypeScript allows none where `super(…)` stands in branches.
 */
export function movesInitializers(symbol: ClassSymbol, context: Context): boolean {
  const { instance } = symbol.initializers!;
  const hasBlocks = symbol.source!.node.members.some((member) => member.kind === 'initializer' && !member.isStatic);
  const mayUseOuter =
    context.shapes.needsOuter(symbol) &&
    context.flows.nodes.get(instance)!.some((node) => objectUsedBy(node) !== undefined);
  return hasBlocks || mayUseOuter || branchesBeforeSuper(symbol, context);
}

const isMoved = (field: FieldSymbol, context: Context): boolean =>
  field.isStatic
    ? context.layout.isDeferred(field.owner) &&
      constantOfVariable(field) === undefined &&
      field.declarator?.init != null
    : movesInitializers(field.owner, context);

/** What a field without an initializer has to start as, if anything can see it. */
function startValueOf(field: FieldSymbol, context: Context): string | undefined {
  const { flows, nullness, ranges } = context;
  const mayBeSeen = field.owner.members.constructors.some((constructor) =>
    flows.nodes.get(constructor)!.some((node) => node.kind === 'call' && objectUsedBy(node) === field.owner),
  );
  if (field.isFinal || (isAlwaysSet(field) && !mayBeSeen && !field.isStatic)) return undefined;
  return field.type.kind === 'primitive' || nullness.isNullable(field)
    ? zeroOf(field.type, ranges.isBig(field))
    : undefined;
}

function lowerInitialValue({ symbol, init }: Declarator, around: Context): string {
  const { isStatic, owner } = symbol as FieldSymbol;
  const context = enterRoutine(owner.initializers![isStatic ? 'static' : 'instance'], 'blocking', around);
  const value = lowerWhole(init!, placeOf(symbol, context), context);
  const before = [aliasDeclaration(context), ...context.before.filter((line) => !line.startsWith('//'))].filter(
    Boolean,
  );
  around.before.push(...context.before.filter((line) => line.startsWith('//')));
  return before.length > 0 ? `(() => ${braces(...before, `return ${value};`)})()` : value;
}

/** Whether the constructor of a superclass may set the field, through a method that the field's class overrides. */
function maySetEarly({ owner, isStatic, isFinal, declarator, writes }: FieldSymbol, { flows }: Context): boolean {
  if (isStatic || isFinal || declarator?.init || writes.every(({ routine }) => routine.role === 'constructor'))
    return false;
  const routines = new Set(
    owner.ancestors.slice(1).flatMap(({ source, members }) => (source ? members.constructors : [])),
  );
  for (const routine of routines) {
    const calls = (flows.nodes.get(routine) ?? []).filter(
      (node) => node.kind === 'call' && (objectUsedBy(node) ?? node.object?.kind === 'this'),
    );
    for (const callee of calls.flatMap((call) => flows.families.membersOf(calleeOf(call) ?? routine)))
      routines.add(callee);
  }
  return writes.some(({ routine }) => routines.has(routine));
}

function lowerField(declarator: Declarator, around: Context): string {
  const field = declarator.symbol as FieldSymbol;
  const context: Context = { ...around, before: [] };
  const moved = isMoved(field, context);
  const init = moved ? null : declarator.init;
  const isReadonly = field.isFinal && (init !== null || !field.isStatic);
  const head = `${visibilityOf(field, context)}${field.isStatic ? 'static ' : ''}${isReadonly ? 'readonly ' : ''}${context.names.ofVariable(field)}`;
  const type = slotTypeText(field, context);
  if (init) {
    const value = lowerInitialValue(declarator, context);
    return [
      ...context.before,
      `${head}${needsAnnotation(field, init, isReadonly, context) ? `: ${type}` : ''} = ${value};`,
    ].join('\n');
  }
  const start = declarator.init ? undefined : startValueOf(field, context);
  if (maySetEarly(field, context)) {
    // A field's definition would erase what the superclass's constructor has left in it.
    const prototype = `this.prototype.${context.names.ofVariable(field)}`;
    return `declare ${head}: ${type};${start ? `\nstatic ${braces(`${prototype} = ${start};`)}` : ''}`;
  }
  if (start && !moved) return `${head}${start === 'null' ? `: ${type}` : ''} = ${start};`;
  return `${head}${field.isStatic || start || declarator.init || isAlwaysSet(field) ? '' : '!'}: ${type};`;
}

/** The fields that are written at the top of their class, because an initializer needs them before their own place. */
export function leadingFieldsOf(symbol: ClassSymbol, { flows }: Context): Set<VariableSymbol> {
  // The compiler refuses a static initializer that names a field further down, even that of some object.
  const namesInstanceField = flows.nodes.get(symbol.initializers!.static)!.some((use) => {
    const field = variableOf(use);
    return field?.kind === 'field' && !field.isStatic && field.owner === symbol && use.start < field.declarator!.start;
  });
  const instanceFields = namesInstanceField ? symbol.members.fields.filter(({ isStatic }) => !isStatic) : [];
  return new Set([...fieldsUsedEarly(symbol, flows), ...instanceFields]);
}

export const lowerFields = (declarators: Declarator[], context: Context): string =>
  declarators.map((declarator) => lowerField(declarator, context)).join('\n');

export function lowerStaticBlock({ body }: InitializerNode, around: Context): string {
  const context = enterRoutine(around.self.initializers!.static, 'blocking', around);
  return `static ${braces(lowerStatements(body.body, body, context))}`;
}

/** The initializers that have left the body of their class, as statements. */
export function lowerInitializers(routine: MethodSymbol, around: Context): string {
  const { owner, isStatic } = routine;
  for (const name of around.names.localsIn(routine)) around.frame.taken.add(name);
  const assign = ({ symbol, init }: Declarator): string[] => {
    const field = symbol as FieldSymbol;
    if (field.isStatic !== isStatic || !isMoved(field, around) || maySetEarly(field, around)) return [];
    const context = { ...around, before: [] };
    const value = init ? lowerWhole(init, placeOf(field, context), context) : startValueOf(field, context);
    const target = `${isStatic ? context.module.valueOf(owner) : 'this'}.${context.names.ofVariable(field)}`;
    return value ? [...context.before, `${target} = ${value};`] : [];
  };
  const early = fieldsUsedEarly(owner, around.flows);
  const first = [...early].flatMap(({ declarator }) => assign(declarator!));
  const statements = owner.source!.node.members.flatMap((member) => {
    if (member.kind === 'initializer' && member.isStatic === isStatic) {
      const text = lowerStatements(member.body.body, member.body, around, false);
      return /^(const|let) /m.test(text) ? braces(text) : text;
    }
    return member.kind === 'field' ? member.declarators.filter(({ symbol }) => !early.has(symbol)).flatMap(assign) : [];
  });
  return [...first, ...statements].join('\n');
}
