// The parts of a constructor: its parameters, the call of `super`, the initializers and its own statements.
import { adviceOn } from '../library/advice.js';
import type { ExpressionOf, Statement, StatementOf } from '../parse/tree.js';
import type { ClassSymbol, MethodSymbol } from '../resolve/symbols.js';
import { aliasDeclaration, type Context, enterRoutine, freshName } from './context.js';
import { lowerConstructorArguments } from './creation.js';
import { lowerInitializers, movesInitializers } from './fields.js';
import { parametersText, visibilityOf } from './methods.js';
import { lowerStatements } from './statements.js';
import { braces, joinLines, quote } from './syntax.js';
import { typeText } from './types.js';
import { giveUp, requireResolved, Untranslatable } from './untranslatable.js';

export function firstCallOf({ node }: MethodSymbol): StatementOf<'construct'> | undefined {
  const first = node?.body?.body[0];
  return first?.kind === 'construct' ? first : undefined;
}

/** The constructor that this one begins by calling with `this(…)`. */
export const delegateOf = (constructor: MethodSymbol): MethodSymbol | undefined => {
  const call = firstCallOf(constructor);
  return call && !call.isSuper ? call.invocation?.method : undefined;
};

export const restOf = ({ node }: MethodSymbol): Statement[] =>
  node?.body?.body.filter(({ kind }) => kind !== 'construct') ?? [];

/** Whether a class calls `super(…)` in more than one way, so that the calls have to stand in branches. */
export function branchesBeforeSuper(symbol: ClassSymbol, context: Context): boolean {
  const roots = symbol.members.constructors.filter((constructor) => !delegateOf(constructor));
  return (
    roots.length > 1 &&
    context.shapes.baseOf(symbol) !== undefined &&
    roots.some((root) => (firstCallOf(root)?.args.length ?? 0) > 0)
  );
}

/** The parameters that Java adds by itself: the name of an enum's constant, or the outer object. */
function implicitParameters(symbol: ClassSymbol, context: Context): { name: string; type: string }[] {
  if (symbol.form === 'enum')
    return [
      {
        name: symbol.members.constructors.some(({ parameters }) => parameters.some(({ name }) => name === 'name'))
          ? 'constantName'
          : 'name',
        type: 'string',
      },
    ];
  return context.shapes.needsOuter(symbol)
    ? [{ name: context.names.outerLinkOf(symbol), type: typeText(symbol.outer!.type, context) }]
    : [];
}

export const declaresOuterLink = (symbol: ClassSymbol, { shapes, names }: Context): boolean =>
  shapes.needsOuter(symbol) &&
  !(shapes.needsOuter(symbol.superclass!) && names.outerLinkOf(symbol.superclass!) === names.outerLinkOf(symbol));

export function guarded(
  call: StatementOf<'construct'>,
  lower: () => string,
  fallback: (thrower: string) => string,
  around: Context,
): string {
  let text: string;
  const { before } = around;
  try {
    requireResolved(call);
    text = lower();
  } catch (error) {
    text = fallback(giveUp(error, call, undefined, around));
  }
  return [...before.splice(0), text].join('\n');
}

export function lowerSuperCall(constructor: MethodSymbol, context: Context): string {
  const { owner } = constructor;
  const call = firstCallOf(constructor);
  const base = context.shapes.baseOf(owner)?.symbol;
  const [implicit] = implicitParameters(owner, context);
  const passed = owner.form === 'enum' || (base && context.shapes.needsOuter(base)) ? [implicit?.name ?? 'this'] : [];
  if (!base) return '';
  if (!call) return `super(${passed.join()});`;
  return guarded(
    call,
    () => `super(${lowerConstructorArguments(call, context, passed)});`,
    (thrower) =>
      `super(...${thrower.replace('(', `<ConstructorParameters<typeof ${context.module.valueOf(base)}>>(`)});`,
    context,
  );
}

/** What follows `super(…)` in every constructor: the link to the outer object, and the initializers that moved here. */
export function lowerSetUp(symbol: ClassSymbol, context: Context): string {
  const link = context.names.outerLinkOf(symbol);
  const { superclass, source } = symbol;
  const refusal =
    superclass && !superclass.source && !superclass.isObject && symbol.form === 'class' && !superclass.binding?.isClass;
  const message = refusal && adviceOn(superclass, context.unit);
  return joinLines(
    message ? `${giveUp(new Untranslatable(message, source!.node.line), undefined, undefined, context)};` : '',
    symbol.is('java.lang.Throwable') && branchesBeforeSuper(symbol, context)
      ? `this.name = ${quote(symbol.qualifiedName)};`
      : '',
    declaresOuterLink(symbol, context) ? `this.${link} = ${link};` : '',
    movesInitializers(symbol, context) ? lowerInitializers(symbol.initializers!.instance, context) : '',
  );
}

export function lowerRest(constructor: MethodSymbol, context: Context): string {
  const { node, owner, parameters } = constructor;
  if (!node) return '';
  const statements = lowerStatements(
    restOf(constructor),
    { start: firstCallOf(constructor)?.end ?? node.body!.start, end: node.end },
    context,
    !node.isCompact,
  );
  const { names } = context;
  const assignments = node.isCompact
    ? parameters.map(
        (parameter, index) => `this.${names.ofVariable(owner.members.fields[index])} = ${names.ofVariable(parameter)};`,
      )
    : [];
  return joinLines(statements, ...assignments);
}

export const implicitParametersText = (symbol: ClassSymbol, context: Context): string[] =>
  implicitParameters(symbol, context).map(({ name, type }) => `${name}: ${type}`);

export function lowerSoleConstructor(constructor: MethodSymbol, around: Context): string {
  const { owner, node } = constructor;
  const context = enterRoutine(constructor, 'blocking', around);
  const parameters = [...implicitParametersText(owner, context), ...parametersText(constructor, context)];
  const early = node ? context.comments.takeText(node.body!.start, firstCallOf(constructor)?.end ?? 0) : '';
  const superCall = lowerSuperCall(constructor, context);
  const body = [lowerSetUp(owner, context), lowerRest(constructor, context)];
  if (!node && !body.some(Boolean)) return '';
  const visibility =
    owner.form === 'class' && !context.shapes.isExtended(owner) ? visibilityOf(constructor, context) : '';
  return `${visibility}constructor(${parameters.join(', ')}) ${braces(early, superCall, aliasDeclaration(context).trim(), ...body)}`;
}

/** An anonymous class needs a constructor only for its initializer blocks. */
export function lowerAnonymousConstructor({ invocation, body }: ExpressionOf<'new'>, around: Context): string {
  const { symbol } = body!;
  const { method, parameterTypes } = invocation!;
  const context = enterRoutine(symbol.members.constructors[0], 'blocking', around);
  const setUp = lowerSetUp(symbol, context);
  if (!setUp) return '';
  const types = [
    ...(method.owner.source ? implicitParameters(method.owner, context).map(({ type }) => type) : []),
    ...parameterTypes.map((type) => typeText(type, context)),
  ];
  const names = types.map(() => freshName('argument', context));
  const superCall = context.shapes.baseOf(symbol) ? `super(${names.join(', ')});` : '';
  return `constructor(${names.map((name, index) => `${name}: ${types[index]}`).join(', ')}) ${braces(superCall, aliasDeclaration(context).trim(), setUp)}`;
}
