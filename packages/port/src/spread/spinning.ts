// Threads switch only at an await, so a loop that waits for another thread by polling must await something.
import { calleeOf, type Flows, variableOf } from '../analyse/flows.js';
import type { Expression, Statement } from '../parse/tree.js';
import { isLogical, isLoop, type Node, nodesIn, writtenBy } from '../parse/walk.js';
import { constantOf } from '../resolve/constants.js';
import type { ClassSymbol, MethodSymbol, VariableSymbol } from '../resolve/symbols.js';
import { classOf } from '../resolve/types.js';

export type Loop = Extract<Statement, { kind: 'while' | 'do' | 'for' }>;

const CHANGING_CLASSES = /^java\.util\.concurrent\.|^java\.lang\.Thread$|^javax\.sound\.sampled\.(Data)?Line$/;
const QUESTIONS =
  /^(is[A-Z]\w*|get|getCount|getState|interrupted|poll|peek|size|offer|try\w+|compareAndSet|available|get\w*Position)$/;

export class Spinning {
  readonly #isPolling = new Map<MethodSymbol, boolean>();
  readonly #hasThreads: boolean;
  /** The classes of `java.util.concurrent` that the program makes objects of. */
  readonly #concurrentClasses: ClassSymbol[];

  constructor(private readonly flows: Flows) {
    const isConcurrent = (method?: MethodSymbol): boolean =>
      method !== undefined &&
      method.owner.ancestors.some(
        ({ qualifiedName }) =>
          /^java\.util\.(concurrent|Timer)|\.(Line|LineListener)$/.test(qualifiedName) ||
          (qualifiedName === 'java.lang.Thread' && !method.isStatic),
      );
    this.#hasThreads = !flows.hasMain || flows.expressions.some((node) => isConcurrent(calleeOf(node)));
    this.#concurrentClasses = flows.expressions
      .flatMap((node) => (node.kind === 'new' ? (classOf(node.type) ?? []) : []))
      .filter(({ qualifiedName }) => CHANGING_CLASSES.test(qualifiedName));
  }

  /** Whether other threads may fill a collection of this type, as they do a `Queue` that holds a concurrent one. */
  #mayBeShared(type: ClassSymbol, takesAny: boolean): boolean {
    if (takesAny) return type.is('java.util.Collection') || type.is('java.util.Map');
    return type.is('java.util.Queue') && this.#concurrentClasses.some((made) => made.is(type.qualifiedName));
  }

  /** Whether a node reads something that another thread or a device changes. */
  #polls(node: Node, written: Set<VariableSymbol | undefined>, takesAnyField: boolean): boolean {
    const variable = variableOf(node);
    if (variable?.kind === 'field')
      return !written.has(variable) && (variable.modifiers.has('volatile') || (takesAnyField && !variable.isFinal));
    const method = calleeOf(node);
    if (node.kind !== 'call' || !method) return false;
    if (method.owner.source) return this.flows.families.membersOf(method).some((member) => this.#routinePolls(member));
    const receiver = node.object?.type.kind === 'class' ? node.object.type.symbol : method.owner;
    if (
      method.name === 'currentTimeMillis' ||
      method.name === 'nanoTime' ||
      (method.name === 'available' && receiver.name.startsWith('Piped'))
    )
      return true;
    return (
      QUESTIONS.test(method.name) &&
      ([receiver, method.owner].some(({ qualifiedName }) => CHANGING_CLASSES.test(qualifiedName)) ||
        this.#mayBeShared(receiver, takesAnyField))
    );
  }

  #routinePolls(routine: MethodSymbol): boolean {
    if (!this.#isPolling.has(routine)) {
      this.#isPolling.set(routine, false);
      const nodes = this.flows.nodes.get(routine) ?? [];
      const isLocked = routine.modifiers.has('synchronized') || nodes.some(({ kind }) => kind === 'synchronized');
      this.#isPolling.set(
        routine,
        nodes.some((node) => this.#polls(node, writtenIn(nodes), isLocked)),
      );
    }
    return this.#isPolling.get(routine)!;
  }

  /** The loops whose end depends on what others do. */
  findLoops(): Loop[] {
    if (!this.#hasThreads) return [];
    const loops = this.flows.allNodes.filter((node): node is Loop => isLoop(node) && node.kind !== 'forEach');
    return loops.filter((loop) => {
      if (
        loop.kind === 'for' &&
        loop.update.length > 0 &&
        loop.test?.kind === 'binary' &&
        /^[<>]/.test(loop.test.operator)
      )
        return false;
      const inside = nodesIn(loop.body);
      const isEndless = !loop.test || constantOf(loop.test) === true;
      const isLocked = inside.some(({ kind }) => kind === 'synchronized');
      // A loop that only counts may still be waiting for what a queue hands out.
      const decisive = isEndless
        ? inside
        : [...nodesIn(loop.test), ...inside.filter((node) => node.kind === 'call' && node.name === 'poll')];
      return decisive.some((node) => this.#polls(node, writtenIn(inside), isIdle(loop) || isLocked));
    });
  }
}

const writtenIn = (nodes: Node[]): Set<VariableSymbol | undefined> =>
  new Set(nodes.map((node) => variableOf(writtenBy(node))));

export const isIdle = ({ body }: Loop): boolean =>
  body.kind === 'empty' || (body.kind === 'block' && body.body.length === 0);

/** Whether every turn of a loop comes to a call that waits. */
export function alwaysWaits({ test, body }: Loop, waits: (node: Node) => boolean): boolean {
  const inExpression = (node: Expression | null): boolean => {
    if (node?.kind === 'binary' && isLogical(node))
      return inExpression(node.left) || (node === test && node.operator === '&&' && inExpression(node.right));
    return node?.kind === 'conditional' ? inExpression(node.test) : nodesIn(node).some(waits);
  };
  const inStatement = (node: Statement | null): boolean => {
    if (!node) return false;
    if (node.kind === 'block') {
      const first = node.body.findIndex(inStatement);
      return first >= 0 && !nodesIn(...node.body.slice(0, first)).some(({ kind }) => kind === 'continue');
    }
    if (node.kind === 'if') return inExpression(node.test) || (inStatement(node.then) && inStatement(node.otherwise));
    if (node.kind === 'try' || node.kind === 'synchronized') return inStatement(node.body);
    if (node.kind === 'variables') return node.declarators.some(({ init }) => inExpression(init));
    return node.kind === 'expression' && inExpression(node.expression);
  };
  return inExpression(test) || inStatement(body);
}
