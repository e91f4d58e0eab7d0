// How code waits: with `await`, with `yield*`, or through a method whose name ends in `Sync`.
import { hasEffects } from '../analyse/operations.js';
import type { Call, Expression } from '../parse/tree.js';
import type { MethodSymbol } from '../resolve/symbols.js';
import type { Mode } from '../spread/index.js';
import type { Section } from '../spread/locks.js';
import { isIdle, type Loop } from '../spread/spinning.js';
import { type Context, freshName } from './context.js';
import { lowerPresent } from './expressions.js';
import { Untranslatable } from './untranslatable.js';

/** Runs a generator from code of any mode. */
export function drive(steps: string, { mode, module }: Context): string {
  if (mode === 'steps') return `(yield* ${steps})`;
  return mode === 'async' ? `(await ${module.audio('runAsync')}(${steps}))` : `${module.audio('runSync')}(${steps})`;
}

/**
 * Waits for a call that gives a promise.
 * @param write - gives the call, or its Sync variant.
 */
export function awaitCall(
  node: Call,
  write: (suffix: '' | 'Sync', context: Context) => string,
  hasVariant: boolean,
  context: Context,
): string {
  if (context.mode === 'async') return `(await ${write('', context)})`;
  if (context.mode !== 'steps') {
    if (hasVariant) return write('Sync', context);
    const advice = 'move the call into a method that can be async, such as a static factory or a plain loop';
    throw new Untranslatable(
      `${node.name}() has to wait, which it can't in a constructor, an initializer or a callback of the library; ${advice}`,
      node.line,
    );
  }
  // Nothing can wait inside the functions that waitFor takes, so what may do so is evaluated first.
  const early = [node.object, ...node.args].filter(
    (part): part is Expression => part !== null && part.kind !== 'super' && hasEffects(part),
  );
  const names = early.map((_, index) => `value${index + 1}`);
  const deferred = {
    ...context,
    isDeferred: true,
    replaced: new Map(early.map((part, index) => [part, names[index]])),
  };
  const steps = `${context.module.audio('waitFor')}(() => ${write('', deferred)}${hasVariant ? `, () => ${write('Sync', deferred)}` : ''})`;
  return `(yield* ${early.length > 0 ? `((${names.join(', ')}) => ${steps})(${early.map((part) => lowerPresent(part, context)).join(', ')})` : steps})`;
}

/** The name of one of the forms in which a method is written. */
export function nameInMode(method: MethodSymbol, mode: Mode, { names, waiting }: Context): string {
  return names.ofMethod(method) + (mode === 'blocking' && waiting.modesOf(method).length > 1 ? 'Sync' : '');
}

/** Calls a method of the program, in the form that suits the caller. */
export function callInMode(
  node: Call,
  method: MethodSymbol,
  write: (name: string, context: Context) => string,
  context: Context,
): string {
  const modes = context.waiting.modesOf(method);
  const mode = modes.find((candidate) => candidate === context.mode) ?? modes[0];
  const name = nameInMode(method, mode, context);
  if (mode === 'async') return awaitCall(node, (_, within) => write(name, within), false, context);
  return mode === 'steps' ? drive(write(name, context), context) : write(name, context);
}

/** The declaration that holds a lock until the end of its block. */
export function lowerLocking(section: Section, lock: () => string, context: Context): string {
  const locking = context.waiting.lockingOf(section);
  if (locking === 'none') return '';
  const { module, mode } = context;
  const object = lock();
  const enter = (suffix: string): string => `${module.java(`enterMonitor${suffix}`)}(${object})`;
  const awaited = (): string =>
    mode === 'async'
      ? `await ${enter('')}`
      : `yield* ${module.audio('waitFor')}(() => ${enter('')}, () => ${enter('Sync')})`;
  return `using ${freshName('_lock', context)} = ${locking === 'awaited' && (mode === 'async' || mode === 'steps') ? awaited() : enter('Sync')};`;
}

/** Lets other threads run, in a loop that waits for them. */
export function lowerSpin(loop: Loop, { waiting, mode, module }: Context): string {
  if (!waiting.spins(loop) || (mode !== 'async' && mode !== 'steps')) return '';
  const call = `${module.java('Thread')}.${isIdle(loop) ? 'yield' : 'onSpinWait'}()`;
  return mode === 'async' ? `await ${call};` : `yield* ${module.audio('waitFor')}(() => ${call});`;
}
