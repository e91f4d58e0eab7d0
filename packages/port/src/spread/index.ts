// Stage 3: finds the routines that wait, and spreads that to their overrides and their callers.
import { calleeOf } from '../analyse/flows.js';
import type { Analysis } from '../analyse/index.js';
import { supportOf } from '../analyse/operations.js';
import { roleOf, runsInHook } from '../library/overrides.js';
import type { Node } from '../parse/walk.js';
import { type MethodSymbol, signatureOf } from '../resolve/symbols.js';
import { classOf } from '../resolve/types.js';
import { awaitedStageOf, Callbacks, loopBodyOf, mustAwait } from './callbacks.js';
import { isInMemory } from './in-memory.js';
import { isMonitorCall, type Locking, Locks, type Section } from './locks.js';
import { alwaysWaits, type Loop, Spinning } from './spinning.js';

/** How a routine waits: not at all, with `await`, through the Sync variants, or with `yield*` inside a stream. */
export type Mode = 'plain' | 'async' | 'blocking' | 'steps';

export class Waiting {
  readonly #callbacks: Callbacks;
  readonly #watchingLoops: Set<Node>;
  #locks!: Locks;
  /** The methods that have something to wait for. One method stands for all that override each other. */
  readonly #waiting = new Set<MethodSymbol>();
  readonly #demands = new Map<MethodSymbol, Set<Mode>>();
  readonly #blocking = new Set<MethodSymbol>();

  constructor(private readonly analysis: Analysis) {
    this.#callbacks = new Callbacks(analysis);
    this.#watchingLoops = new Set(new Spinning(analysis.flows).findLoops());
    for (const routine of this.#callbacks.blocking) this.#blocking.add(this.#headOf(routine));
    // A function value has one form only. If some caller can't await it, it has to block, and all starts over.
    for (let count = -1; count < this.#blocking.size;) {
      count = this.#blocking.size;
      this.#findWaiting();
      this.#spreadDemands();
    }
  }

  #headOf(routine: MethodSymbol): MethodSymbol {
    return this.analysis.flows.families.headOf(routine);
  }

  #findWaiting(): void {
    const { flows } = this.analysis;
    this.#waiting.clear();
    this.#locks = new Locks(flows);
    const waits = (node: Node): boolean => this.waitsAt(node);
    for (let count = -1; count < this.#waiting.size || this.#locks.update(waits);) {
      count = this.#waiting.size;
      for (const [routine, nodes] of flows.nodes) {
        if (this.#waiting.has(this.#headOf(routine))) continue;
        const mustWait =
          roleOf(routine)?.kind === 'hook' ||
          this.#callbacks.promising.has(routine) ||
          this.lockingOf(routine) === 'awaited';
        if (mustWait || nodes.some(waits)) this.#waiting.add(this.#headOf(routine));
      }
    }
  }

  #makesCallersWait(method: MethodSymbol): boolean {
    return this.#waiting.has(this.#headOf(method)) && !this.#blocking.has(this.#headOf(method));
  }

  /** Whether a call of a method of the library may run a function of the program that returns a promise. */
  givesPromise(method: MethodSymbol): boolean {
    return this.#callbacks.implementationsOf(method).some((routine) => this.#makesCallersWait(routine));
  }

  /** Whether the node itself waits, apart from the nodes in it. */
  waitsAt(node: Node): boolean {
    if (node.kind === 'synchronized') return this.lockingOf(node) === 'awaited';
    if (this.#watchingLoops.has(node)) return true;
    const method = node.kind === 'call' ? node.invocation?.method : undefined;
    if (node.kind !== 'call' || !method) return false;
    if (method.owner.source) return this.#makesCallersWait(method);
    const body = loopBodyOf(node, this.analysis) ?? awaitedStageOf(node, this.analysis);
    if (body) return this.#makesCallersWait(body.method!);
    const support = supportOf(node);
    const needsNoWait =
      support?.hasSyncVariant &&
      isInMemory(node.object) &&
      node.args.every((arg) => !/Stream|Writer/.test(classOf(arg.type)?.name ?? '') || isInMemory(arg));
    return (support?.waits === true && !needsNoWait) || isMonitorCall(node, 'wait') || this.givesPromise(method);
  }

  #spreadDemands(): void {
    this.#demands.clear();
    const routines = this.analysis.flows.program.routines.filter((routine) => this.#waiting.has(this.#headOf(routine)));
    for (const routine of routines) {
      if (this.#blocking.has(this.#headOf(routine))) this.#demand(routine, 'blocking');
      else if (runsInHook(routine)) this.#demand(routine, 'steps');
      else if (
        this.#callbacks.promising.has(routine) &&
        routine.owner.supportFor(signatureOf(routine))?.hasSyncVariant &&
        !mustAwait(routine, this.analysis)
      )
        this.#demand(routine, 'blocking');
    }
    const { called, families } = this.analysis.flows;
    const isEntry = (routine: MethodSymbol): boolean =>
      !called.has(this.#headOf(routine)) || families.libraryMethodsOf(routine).length > 0;
    const isLoopBody = new Set(this.analysis.flows.expressions.map((node) => loopBodyOf(node, this.analysis)?.method));
    for (const routine of routines)
      if (isEntry(routine) && !isLoopBody.has(routine) && !this.#demands.get(this.#headOf(routine))?.has('steps'))
        this.#demand(routine, 'async');
    for (const routine of routines) if (!this.#demands.has(this.#headOf(routine))) this.#demand(routine, 'async');
  }

  #demand(routine: MethodSymbol, wanted: Mode): void {
    const head = this.#headOf(routine);
    const members = this.analysis.flows.families.membersOf(head);
    const isFunction = members.some(
      ({ role, owner }) => role === 'lambda' || this.analysis.shapes.isFunction(owner.type),
    );
    const mustPromise = isFunction || this.analysis.flows.families.libraryMethodsOf(head).length > 0;
    if (isFunction && wanted === 'blocking') this.#blocking.add(head);
    const mode = this.#blocking.has(head)
      ? 'blocking'
      : runsInHook(routine)
        ? 'steps'
        : wanted === 'steps' && mustPromise && !roleOf(routine)
          ? 'async'
          : wanted;
    const demands = this.#demands.get(head) ?? new Set();
    if (demands.has(mode)) return;
    this.#demands.set(head, demands.add(mode));
    for (const member of members) this.#demandOfCallees(member, mode);
  }

  #demandOfCallees(routine: MethodSymbol, mode: Mode): void {
    for (const node of this.analysis.flows.nodes.get(routine) ?? []) {
      const method = calleeOf(node);
      if (!method || !this.waitsAt(node)) continue;
      const body = loopBodyOf(node, this.analysis)?.method;
      if (body) {
        this.#demands.set(body, new Set([mode]));
        this.#demandOfCallees(body, mode);
      } else if (method.owner.source) {
        if (this.#waiting.has(this.#headOf(method))) this.#demand(method, mode);
      } else if (mode === 'blocking')
        for (const target of this.#callbacks.implementationsOf(method)) this.#blocking.add(this.#headOf(target));
    }
  }

  /** The forms in which a routine is written. One that is both awaited and called where nothing can be gets a Sync variant. */
  modesOf(routine: MethodSymbol): Mode[] {
    const demands = this.#demands.get(this.#headOf(routine));
    if (!demands) return ['plain'];
    return demands.has('steps') ? ['steps'] : (['async', 'blocking'] as const).filter((mode) => demands.has(mode));
  }

  lockingOf(section: Section): Locking {
    return this.#locks.lockingOf(section);
  }

  /** Whether a loop has to let other threads run, because it may go round without any wait. */
  spins(loop: Loop): boolean {
    const isRealWait = (node: Node): boolean => this.waitsAt(node) && node.kind === 'call' && !this.#onlyLocks(node);
    return this.#watchingLoops.has(loop) && !alwaysWaits(loop, isRealWait);
  }

  #onlyLocks(call: Node): boolean {
    const method = calleeOf(call)!;
    return (
      method.name === 'lock' ||
      (this.analysis.flows.nodes.get(method)?.every((node) => node.kind !== 'call' || !this.waitsAt(node)) === true &&
        !method.isAbstract)
    );
  }
}
