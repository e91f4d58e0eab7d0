// JavaScript reads past the end of an array without an exception. Where a program expects one, the check is written out.
import { type Node, nodesIn } from '../parse/walk.js';
import { isParameter, type MethodSymbol } from '../resolve/symbols.js';
import { classOf, isString } from '../resolve/types.js';
import { calleeOf, type Flows, variableOf } from './flows.js';

export type Check = 'bounds' | 'division';

const CAUGHT_BY: Record<Check, RegExp> = {
  bounds: /IndexOutOfBoundsException$|^RuntimeException$|^NegativeArraySize/,
  division: /^(Arithmetic|Runtime)Exception$/,
};

/** The nodes that run inside a `try` that catches a class of such a name, in it or in what it calls. */
function findNodesUnder(flows: Flows, caught: RegExp): Set<Node> {
  const tries = flows.allNodes.filter((node) => node.kind === 'try');
  const catching = tries.filter(({ catches }) =>
    catches.some(({ types }) => types.some((type) => caught.test(classOf(type)?.name ?? ''))),
  );
  const checked = new Set(nodesIn(...catching.map(({ body }) => body)));
  const entered = new Set<MethodSymbol>();
  for (const node of checked) {
    const callee = calleeOf(node) ?? (node.kind === 'lambda' ? node.method : undefined);
    for (const routine of callee && !entered.has(callee) ? flows.families.membersOf(callee) : []) {
      entered.add(routine);
      for (const inner of flows.nodes.get(routine) ?? []) checked.add(inner);
    }
  }
  return checked;
}

/** Whether a node is `args[i]`, which is out of bounds whenever the user leaves an argument out. */
function readsArgument(node: Node): boolean {
  const array = node.kind === 'index' ? variableOf(node.array) : undefined;
  return node.kind === 'index' && isString(node.type) && array !== undefined && isParameter(array);
}

/** The nodes whose check is written out. A catch of everything often spans a program, so it checks only the arguments. */
export function findCheckedNodes(flows: Flows, check: Check): Set<Node> {
  const reads = check === 'bounds' ? [...findNodesUnder(flows, /^(Exception|Throwable)$/)].filter(readsArgument) : [];
  return new Set([...findNodesUnder(flows, CAUGHT_BY[check]), ...reads]);
}
