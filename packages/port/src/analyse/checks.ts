// JavaScript reads past the end of an array without an exception. Where a program expects one, the check is written out.
import { type Node, nodesIn } from '../parse/walk.js';
import type { MethodSymbol } from '../resolve/symbols.js';
import { classOf } from '../resolve/types.js';
import { type Flows, invocationOf } from './flows.js';

export type Check = 'bounds' | 'division';

const CAUGHT_BY: Record<Check, RegExp> = {
  bounds: /IndexOutOfBoundsException$|^RuntimeException$|^NegativeArraySize/,
  division: /^(Arithmetic|Runtime)Exception$/,
};

/** The nodes that run inside a `try` that catches the exception of a check, in it or in what it calls. */
export function findCheckedNodes(flows: Flows, check: Check): Set<Node> {
  const tries = [...flows.nodes.values()].flat().filter((node) => node.kind === 'try');
  const catching = tries.filter(({ catches }) =>
    catches.some(({ types }) => types.some((type) => CAUGHT_BY[check].test(classOf(type)?.name ?? ''))),
  );
  const checked = new Set(nodesIn(...catching.map(({ body }) => body)));
  const entered = new Set<MethodSymbol>();
  for (const node of checked) {
    const callee = invocationOf(node)?.method ?? (node.kind === 'lambda' ? node.method : undefined);
    for (const routine of callee && !entered.has(callee) ? flows.families.membersOf(callee) : []) {
      entered.add(routine);
      for (const inner of flows.nodes.get(routine) ?? []) checked.add(inner);
    }
  }
  return checked;
}
