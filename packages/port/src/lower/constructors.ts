// Constructors. Several become one, which picks by its arguments.
import { adviceOn } from '../library/advice.js';
import type { ExpressionOf, Statement, StatementOf } from '../parse/tree.js';
import { nodesIn } from '../parse/walk.js';
import type { ClassSymbol, MethodSymbol } from '../resolve/symbols.js';
import { describe } from '../resolve/types.js';
import { aliasDeclaration, type Context, enterRoutine, freshName, Untranslatable } from './context.js';
import { placeOf } from './conversions.js';
import { lowerConstructorArguments } from './creation.js';
import { requireResolved } from './expressions.js';
import { lowerInitializers, movesInitializers } from './fields.js';
import { parametersText, visibilityOf } from './methods.js';
import { upperFirst } from './names.js';
import { leastArity, testBetween } from './overloads.js';
import { giveUp, lowerStatements, lowerWhole } from './statements.js';
import { braces, joinLines, quote } from './syntax.js';
import { slotTypeText, typeText } from './types.js';

/** Where two constructors take the same kinds of value, the later one takes a word first that names its types. */
export function tagOf(constructor: MethodSymbol, context: Context): string {
  const { constructors } = constructor.owner.members;
  const earlier = constructors.slice(0, constructors.indexOf(constructor));
  // Finding a test imports the classes that it names, which this question must not do.
  const trial = { ...context, module: context.module.scratch() };
  const isAmbiguous = earlier.some((other) => testBetween(constructor, other, String, trial) === undefined);
  return isAmbiguous ? quote(`(${constructor.parameterTypes.map(describe).join(', ')})`) : '';
}

function firstCallOf({ node }: MethodSymbol): StatementOf<'construct'> | undefined {
  const first = node?.body?.body[0];
  return first?.kind === 'construct' ? first : undefined;
}

/** The constructor that this one begins by calling with `this(…)`. */
const delegateOf = (constructor: MethodSymbol): MethodSymbol | undefined => {
  const call = firstCallOf(constructor);
  return call && !call.isSuper ? call.invocation?.method : undefined;
};

const restOf = ({ node }: MethodSymbol): Statement[] =>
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

/** The parameters that Java passes unseen. */
function unseenParameters(symbol: ClassSymbol, context: Context): { name: string; type: string }[] {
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

function guarded(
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

function lowerSuperCall(constructor: MethodSymbol, context: Context): string {
  const { owner } = constructor;
  const call = firstCallOf(constructor);
  const base = context.shapes.baseOf(owner)?.symbol;
  const [unseen] = unseenParameters(owner, context);
  const passed = owner.form === 'enum' || (base && context.shapes.needsOuter(base)) ? [unseen?.name ?? 'this'] : [];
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
function lowerSetUp(symbol: ClassSymbol, context: Context): string {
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

function lowerRest(constructor: MethodSymbol, context: Context): string {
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

const unseenText = (symbol: ClassSymbol, context: Context): string[] =>
  unseenParameters(symbol, context).map(({ name, type }) => `${name}: ${type}`);

export function lowerSoleConstructor(constructor: MethodSymbol, around: Context): string {
  const { owner, node } = constructor;
  const context = enterRoutine(constructor, 'blocking', around);
  const parameters = [...unseenText(owner, context), ...parametersText(constructor, context)];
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
    ...(method.owner.source ? unseenParameters(method.owner, context).map(({ type }) => type) : []),
    ...parameterTypes.map((type) => typeText(type, context)),
  ];
  const names = types.map(() => freshName('argument', context));
  const superCall = context.shapes.baseOf(symbol) ? `super(${names.join(', ')});` : '';
  return `constructor(${names.map((name, index) => `${name}: ${types[index]}`).join(', ')}) ${braces(superCall, aliasDeclaration(context).trim(), setUp)}`;
}

/** The signature by which one of several constructors is called. */
export function lowerConstructorSignature(constructor: MethodSymbol, context: Context): string {
  const tag = tagOf(constructor, context);
  const parameters = [
    ...unseenText(constructor.owner, context),
    ...(tag ? [`types: ${tag}`] : []),
    ...parametersText(constructor, context, 'optional'),
  ];
  return `constructor(${parameters.join(', ')});`;
}

function testFor(constructor: MethodSymbol, args: string, context: Context): string {
  const tag = tagOf(constructor, context);
  if (tag) return `${args}[0] === ${tag}`;
  const [least, most] = [leastArity(constructor), constructor.parameters.length];
  const tests = constructor.owner.members.constructors
    .filter((other) => other !== constructor)
    .map((other) => {
      const otherTag = tagOf(other, context);
      return otherTag
        ? most > 0 && `${args}[0] !== ${otherTag}`
        : testBetween(constructor, other, (index) => `${args}[${index}]`, context);
    });
  const count =
    least === most
      ? `${args}.length === ${most}`
      : `${least > 0 ? `${args}.length >= ${least} && ` : ''}${args}.length <= ${most}`;
  return [count, ...new Set(tests.filter(Boolean))].join(' && ');
}

/** Gives the parameters their names. */
function unpack(constructor: MethodSymbol, args: string, context: Context): string {
  const { parameters } = constructor;
  if (parameters.length === 0) return '';
  const skipped = tagOf(constructor, context) ? [['', 'string']] : [];
  const parts = parameters.map((parameter) => {
    const init = parameter.declarator!.init;
    const value = init ? ` = ${lowerWhole(init, placeOf(parameter, context), context)}` : '';
    return [context.names.ofVariable(parameter) + value, `(${slotTypeText(parameter, context)})${init ? '?' : ''}`];
  });
  const [names, types] = [0, 1].map((which) => [...skipped, ...parts].map((part) => part[which]).join(', '));
  return `${parameters.some(({ writes }) => writes.length > 0) ? 'let' : 'const'} [${names}] = ${args} as [${types}];`;
}

/**
 * The one constructor behind several signatures. One that begins with `this(…)` replaces the arguments, and what else
 * it does follows at the end.
 */
export function lowerSharedConstructor(symbol: ClassSymbol, around: Context): string {
  const { constructors } = symbol.members;
  const shared = enterRoutine(constructors[0], 'blocking', around);
  for (const constructor of constructors)
    for (const name of around.names.localsIn(constructor)) shared.frame.taken.add(name);
  const within = (routine: MethodSymbol): Context => ({ ...shared, routine, before: [] });
  const depthOf = (constructor: MethodSymbol | undefined, limit = constructors.length): number =>
    constructor && limit > 0 ? 1 + depthOf(delegateOf(constructor), limit - 1) : 0;
  const delegating = constructors.filter(delegateOf).sort((a, b) => depthOf(b) - depthOf(a));
  const roots = constructors.filter((constructor) => !delegateOf(constructor));
  const args = freshName('args', shared);
  const endings: string[] = [];

  const beginnings = delegating.map((constructor) => {
    const context = within(constructor);
    const call = firstCallOf(constructor)!;
    const replacement = guarded(
      call,
      () => `${args} = [${lowerConstructorArguments(call, context, [])}];`,
      (thrower) => `${thrower};`,
      context,
    );
    const kept =
      restOf(constructor).length > 0
        ? freshName(
            `argsOf${constructor.parameters.map(({ name }) => upperFirst(name)).join('') || 'Default'}`,
            context,
          )
        : '';
    if (kept)
      endings.unshift(`if (${kept}) ${braces(unpack(constructor, kept, context), lowerRest(constructor, context))}`);
    const test = testFor(constructor, args, context);
    const head = kept ? `const ${kept} = ${test} ? ${args} : null;\nif (${kept})` : `if (${test})`;
    return `${head} ${braces(unpack(constructor, args, context), replacement)}`;
  });
  const isBranched = branchesBeforeSuper(symbol, around);
  const opening = (root: MethodSymbol): string[] => [
    lowerSuperCall(root, within(root)),
    '\0',
    lowerSetUp(symbol, within(root)),
  ];
  const bodies = roots.map((root) => {
    const returns = endings.length > 0 && nodesIn(...restOf(root)).find(({ kind }) => kind === 'return');
    if (returns)
      around.report(
        around.unit,
        returns.line,
        'this `return` would skip the rest of the constructor that called this one; restructure it by hand',
      );
    return joinLines(
      unpack(root, args, within(root)),
      ...(isBranched || roots.length === 1 ? opening(root) : []),
      lowerRest(root, within(root)),
    );
  });
  const branches = bodies.map(
    (body, index) => `${index < roots.length - 1 ? `if (${testFor(roots[index], args, shared)}) ` : ''}${braces(body)}`,
  );
  const middle = roots.length === 1 ? bodies : [...(isBranched ? [] : opening(roots[0])), branches.join(' else ')];
  const text = braces(...beginnings, ...middle, ...endings).replace(/^\0\n/gm, aliasDeclaration(shared));
  return `constructor(${[...unseenText(symbol, shared), `...${args}: unknown[]`].join(', ')}) ${text}`;
}
