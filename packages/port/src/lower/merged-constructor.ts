// TypeScript allows a class one constructor, so several become one that picks by its arguments.
import { nodesIn } from '../parse/walk.js';
import type { ClassSymbol, MethodSymbol } from '../resolve/symbols.js';
import { describe } from '../resolve/types.js';
import {
  branchesBeforeSuper,
  delegateOf,
  firstCallOf,
  guarded,
  lowerRest,
  lowerSetUp,
  lowerSuperCall,
  restOf,
  implicitParametersText,
} from './constructors.js';
import { aliasDeclaration, type Context, enterRoutine, freshName } from './context.js';
import { placeOf } from './conversions.js';
import { lowerConstructorArguments } from './creation.js';
import { parametersText } from './methods.js';
import { upperFirst } from './names.js';
import { leastArity, testBetween } from './overloads.js';
import { braces, joinLines, quote } from './syntax.js';
import { slotTypeText } from './types.js';
import { lowerWhole } from './untranslatable.js';

/** Where two constructors take the same kinds of value, the later one takes a word first that names its types. */
export function tagOf(constructor: MethodSymbol, context: Context): string {
  const { constructors } = constructor.owner.members;
  const earlier = constructors.slice(0, constructors.indexOf(constructor));
  // Finding a test imports the classes that it names, which this question must not do.
  const trial = { ...context, module: context.module.scratch() };
  const isAmbiguous = earlier.some((other) => testBetween(constructor, other, String, trial) === undefined);
  return isAmbiguous ? quote(`(${constructor.parameterTypes.map(describe).join(', ')})`) : '';
}

/** The signature by which one of several constructors is called. */
export function lowerConstructorSignature(constructor: MethodSymbol, context: Context): string {
  const tag = tagOf(constructor, context);
  const parameters = [
    ...implicitParametersText(constructor.owner, context),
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
export function lowerMergedConstructor(symbol: ClassSymbol, around: Context): string {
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
  return `constructor(${[...implicitParametersText(symbol, shared), `...${args}: unknown[]`].join(', ')}) ${text}`;
}
