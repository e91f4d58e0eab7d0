import type { Case, Declarator, Expression, ExpressionOf, Statement, StatementOf } from './tree.js';

export type Node = Expression | Statement;

const initializers = (declarators: Declarator[]): (Node | null)[] => declarators.map(({ init }) => init);
const inCases = (cases: Case[]): Node[] => cases.flatMap(({ labels, body }) => [...labels, ...body]);

function partsOf(node: Node): (Node | null)[] {
  switch (node.kind) {
    case 'select':
    case 'reference':
      return [node.object];
    case 'index':
      return [node.array, node.index];
    case 'call':
      return [node.object, ...node.args];
    case 'new':
      return [node.outer, ...node.args];
    case 'construct':
      return node.args;
    case 'newArray':
      return node.lengths;
    case 'array':
      return node.elements;
    case 'unary':
    case 'step':
    case 'cast':
    case 'instanceof':
      return [node.operand];
    case 'binary':
    case 'assign':
      return [node.left, node.right];
    case 'conditional':
    case 'if':
      return [node.test, node.then, node.otherwise];
    case 'switch':
    case 'switchValue':
      return [node.subject, ...inCases(node.cases)];
    case 'block':
      return node.body;
    case 'variables':
      return initializers(node.declarators);
    case 'expression':
      return [node.expression];
    case 'while':
      return [node.test, node.body];
    case 'do':
      return [node.body, node.test];
    case 'for':
      return [...node.init, node.test, node.body, ...node.update];
    case 'forEach':
      return [node.items, node.body];
    case 'labelled':
      return [node.body];
    case 'return':
    case 'yield':
    case 'throw':
      return [node.value];
    case 'synchronized':
      return [node.lock, node.body];
    case 'try':
      return [
        ...node.resources.map(({ value }) => value),
        node.body,
        ...node.resources.map(({ close }) => close ?? null),
        ...node.catches.map(({ body }) => body),
        node.finalizer,
      ];
    default:
      return [];
  }
}

/** The nodes directly inside one. The bodies of lambdas and classes are not among them, since they run at another time. */
export function childrenOf(node: Node): Node[] {
  return partsOf(node).filter((part) => part !== null);
}

/** A node and all that runs as part of it, outermost first. */
export function nodesIn(...roots: (Node | null)[]): Node[] {
  const nodes: Node[] = [];
  const pending = roots.filter((root) => root !== null).reverse();
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes.push(node);
    for (const child of childrenOf(node).reverse()) pending.push(child);
  }
  return nodes;
}

export const isExpression = (node: Node): node is Expression => 'type' in node;

export const isLoop = (node: Node): node is Extract<Node, { kind: 'while' | 'do' | 'for' | 'forEach' }> =>
  node.kind === 'while' || node.kind === 'do' || node.kind === 'for' || node.kind === 'forEach';

export type FunctionNode = ExpressionOf<'lambda' | 'reference'>;

export const isFunctionNode = (node: Node): node is FunctionNode => node.kind === 'lambda' || node.kind === 'reference';

export const isLogical = ({ operator }: ExpressionOf<'binary'>): boolean => operator === '&&' || operator === '||';

export const isShift = (operator: string): boolean => operator === '<<' || operator === '>>' || operator === '>>>';

export type Update = ExpressionOf<'assign' | 'step'>;

/** What an assignment, `++` or `--` writes to. */
export const targetOf = (node: Update): Expression => (node.kind === 'step' ? node.operand : node.left);

/** The same for any node, and null for one that writes nothing. */
export const writtenBy = (node: Node): Expression | null =>
  node.kind === 'assign' || node.kind === 'step' ? targetOf(node) : null;

/** The values that a switch expression can give. */
export function yieldsOf(node: ExpressionOf<'switchValue'>): Expression[] {
  const all = (root: Node[]): StatementOf<'yield'>[] => nodesIn(...root).filter((part) => part.kind === 'yield');
  const body = node.cases.flatMap((group) => group.body);
  const ofInnerSwitches = all(nodesIn(...body).filter(({ kind }) => kind === 'switchValue'));
  return all(body)
    .filter((statement) => !ofInnerSwitches.includes(statement))
    .map(({ value }) => value);
}

/** The expressions whose values a body returns. */
export function returnedBy(body: Node): Expression[] {
  if (isExpression(body)) return [body];
  return nodesIn(body).flatMap((node) => (node.kind === 'return' && node.value ? [node.value] : []));
}
