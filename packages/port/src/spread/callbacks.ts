// What the library does with the functions and the overrides that a program hands it.
import { calleeOf, invocationOf } from '../analyse/flows.js';
import type { Analysis } from '../analyse/index.js';
import { supportOf } from '../analyse/operations.js';
import { roleOf } from '../library/overrides.js';
import { isLibraryFunction } from '../library/representations.js';
import type { ExpressionOf } from '../parse/tree.js';
import type { Node } from '../parse/walk.js';
import { functionalMethodOf, type MethodSymbol, signatureOf } from '../resolve/symbols.js';
import { classOf } from '../resolve/types.js';
import { isMonitorCall } from './locks.js';

/** The library lets these run on while they wait, or awaits them. */
const MAY_BE_ASYNC =
  /^(java\.lang\.Thread\.run|java\.util\.TimerTask\.run|javax\.sound\.sampled\.LineListener\.update|java\.(lang\.Auto|io\.)Closeable\.close|java\.io\.Flushable\.flush)$/;

const mayBeAsync = ({ owner, name }: MethodSymbol): boolean =>
  MAY_BE_ASYNC.test(`${owner.qualifiedName}.${name}`) || (isLibraryFunction(owner) && owner.name !== 'Comparator');

/** The lambda of `items.forEach(lambda);`, which can become the body of a loop. */
export function loopBodyOf(node: Node, { flows }: Analysis): ExpressionOf<'lambda'> | undefined {
  if (
    node.kind !== 'call' ||
    !/^forEach(Ordered)?$/.test(node.name) ||
    node.invocation?.method.owner.source ||
    !node.object
  )
    return undefined;
  const [action] = node.args;
  return flows.parentOf(node)?.kind === 'expression' && action?.kind === 'lambda' && action.method && !action.bound
    ? action
    : undefined;
}

/** Whether a routine comes to a wait for which the library has no Sync variant. */
export function mustAwait(routine: MethodSymbol, { flows }: Analysis): boolean {
  const routines = new Set([routine]);
  for (const reached of routines) {
    for (const node of flows.nodes.get(reached) ?? []) {
      const method = calleeOf(node);
      if (isMonitorCall(node, 'wait') || (supportOf(node)?.waits && !supportOf(node)!.hasSyncVariant)) return true;
      if (method?.role === 'method') for (const member of flows.families.membersOf(method)) routines.add(member);
    }
  }
  return false;
}

/** The lambda of a stream's `map`, if it has to be awaited, as in `futures.stream().map(Future::get)`. */
export function awaitedStageOf(node: Node, analysis: Analysis): ExpressionOf<'lambda'> | undefined {
  const isMapping =
    node.kind === 'call' &&
    /^map(To[A-Z]\w+)?$/.test(node.name) &&
    node.invocation?.method.owner.qualifiedName.startsWith('java.util.stream.');
  const [change] = isMapping ? node.args : [];
  return change?.kind === 'lambda' && change.method && mustAwait(change.method, analysis) ? change : undefined;
}

export class Callbacks {
  /** The routines that can't return a promise, since their caller would not await it. */
  readonly blocking = new Set<MethodSymbol>();
  /** The routines that must return one, because the method that they override does. */
  readonly promising = new Set<MethodSymbol>();
  readonly #implementations = new Map<MethodSymbol, MethodSymbol[]>();

  constructor(analysis: Analysis) {
    const { flows, shapes } = analysis;
    const handedOver = new Set<MethodSymbol>();
    const neverAwaited = new Set<MethodSymbol | undefined>();
    for (const node of flows.allNodes) {
      const call = invocationOf(node);
      if (!call || call.method.owner.source) continue;
      if (node.kind === 'call' && node.object && !call.method.isAbstract)
        neverAwaited.add(functionalMethodOf(classOf(node.object.type)));
      for (const [index, arg] of call.args.entries()) {
        const parameter = classOf(call.method.parameterTypes[index] ?? call.method.result);
        if (!parameter || !isLibraryFunction(parameter)) continue;
        const routine = shapes.functionIn(arg);
        const isAwaited =
          supportOf(node)?.awaits?.includes(index) || loopBodyOf(node, analysis) || awaitedStageOf(node, analysis);
        if (routine) handedOver.add(routine);
        if (routine && !isAwaited) this.blocking.add(routine);
        if (!routine && !isAwaited) neverAwaited.add(functionalMethodOf(parameter));
      }
    }
    for (const routine of flows.program.routines) {
      if (routine.role === 'constructor' || routine.role === 'initializer') this.blocking.add(routine);
      if (handedOver.has(routine) || roleOf(routine)) continue;
      for (const overridden of routine.overrides.filter(({ owner }) => !owner.source)) {
        if (mayBeAsync(overridden) && !neverAwaited.has(overridden))
          this.#implementations.set(overridden, [...this.implementationsOf(overridden), routine]);
        else if (routine.owner.supportFor(signatureOf(overridden))?.waits) this.promising.add(routine);
        else this.blocking.add(routine);
      }
    }
  }

  /** The program's own routines that a call of this method of the library may run. */
  implementationsOf(method: MethodSymbol): MethodSymbol[] {
    return this.#implementations.get(method) ?? [];
  }
}
