// Other threads run only while one awaits. So a lock matters only if it is held over a wait, or used for wait and notify.
import { type Flows, variableOf } from '../analyse/flows.js';
import type { Call, Expression, StatementOf } from '../parse/tree.js';
import { type Node, nodesIn } from '../parse/walk.js';
import type { ClassSymbol, MethodSymbol, VariableSymbol } from '../resolve/symbols.js';
import { classOf } from '../resolve/types.js';

/** A `synchronized` block or method. */
export type Section = StatementOf<'synchronized'> | MethodSymbol;

/** Stands for the objects that a lock may be. Null is any object. */
type Key = VariableSymbol | ClassSymbol | null;

/** No lock at all, one that is always free when it is asked for, or one that has to be awaited. */
export type Locking = 'none' | 'free' | 'awaited';

export function isMonitorCall(node: Node, ...names: string[]): node is Call {
  return node.kind === 'call' && names.includes(node.name) && node.invocation?.method.owner.isObject === true;
}

function keyOfClass(symbol: ClassSymbol | undefined): Key {
  const classes = symbol?.form === 'interface' ? [] : (symbol?.ancestors ?? []);
  return classes.findLast(({ form, isObject }) => form !== 'interface' && !isObject) ?? null;
}

function keyOf(lock: Expression): Key {
  const variable = variableOf(lock);
  const key = keyOfClass(classOf(lock.kind === 'classLiteral' ? lock.of! : lock.type));
  return key ?? (variable?.declarator?.init?.kind === 'new' && variable.writes.length === 0 ? variable : null);
}

const mayBeSame = (a: Key, b: Key): boolean => a === b || a === null || b === null;

export class Locks {
  readonly #keys = new Map<Section, Key>();
  readonly #signalled: Key[] = [];
  readonly #held = new Set<Key>();

  constructor(flows: Flows) {
    for (const [routine, nodes] of flows.nodes) {
      if (routine.modifiers.has('synchronized')) this.#keys.set(routine, keyOfClass(routine.owner));
      for (const node of nodes) {
        if (node.kind === 'synchronized') this.#keys.set(node, keyOf(node.lock));
        if (isMonitorCall(node, 'wait', 'notify', 'notifyAll')) this.#signalled.push(this.#keyOfCall(node));
        if (node.kind === 'call' && node.name === 'holdsLock') this.#signalled.push(null);
      }
    }
  }

  #keyOfCall({ object, within }: Call): Key {
    return object ? keyOf(object) : keyOfClass(within);
  }

  /** Notes the locks that are held over a wait, and says whether it found new ones. */
  update(waits: (node: Node) => boolean): boolean {
    const before = this.#held.size;
    for (const [section, key] of this.#keys) {
      const releases = (node: Node): boolean => isMonitorCall(node, 'wait') && this.#keyOfCall(node) === key;
      const nodes = 'role' in section ? nodesIn(...section.body) : nodesIn(section.body);
      if (nodes.some((node) => waits(node) && !releases(node))) this.#held.add(key);
    }
    return this.#held.size > before;
  }

  lockingOf(section: Section): Locking {
    const key = this.#keys.get(section);
    if (key === undefined) return 'none';
    if ([...this.#held].some((other) => mayBeSame(key, other))) return 'awaited';
    return this.#signalled.some((other) => mayBeSame(key, other)) ? 'free' : 'none';
  }
}
