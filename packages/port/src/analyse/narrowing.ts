// Follows what the TypeScript compiler knows about null at each use of a variable, so that `!` is written only where it must be.
import type { Expression, Statement, StatementOf } from '../parse/tree.js';
import { childrenOf, isExpression, isLogical, type Node, nodesIn, writtenBy } from '../parse/walk.js';
import type { VariableSymbol } from '../resolve/symbols.js';
import { variableOf } from './flows.js';

/** A variable holds one of these values (none, after a test has ruled null out), or the compiler takes it for null. */
export type Fact = Expression[] | 'null';

/** The facts by path, such as `3.7.` for a field of a local. Null where no code is reached. */
type Facts = ReadonlyMap<string, Fact> | null;

const isNull = (node: Expression): boolean => node.type.kind === 'null';

function merge(a: Facts, b: Facts): Facts {
  if (!a || !b) return a ?? b;
  const merged = new Map<string, Fact>();
  for (const [path, first] of a) {
    const second = b.get(path);
    if (first === 'null' && second === 'null') merged.set(path, 'null');
    else if (first !== 'null' && second && second !== 'null') merged.set(path, [...new Set([...first, ...second])]);
  }
  return merged;
}

export class Narrowing {
  readonly #facts = new Map<Expression, Fact>();
  readonly #numbers = new Map<VariableSymbol, number>();

  factAt(use: Expression): Fact | undefined {
    return this.#facts.get(use);
  }

  follow(body: Node[]): void {
    for (const node of body) this.#visit(node, new Map());
  }

  #step(variable: VariableSymbol): string {
    if (!this.#numbers.has(variable)) this.#numbers.set(variable, this.#numbers.size);
    return `${this.#numbers.get(variable)}.`;
  }

  #pathOf(node: Expression | null): string | undefined {
    if (node?.kind === 'assign') return this.#pathOf(node.left);
    const variable = node?.kind === 'call' ? undefined : variableOf(node);
    if (!node || !variable) return undefined;
    if (node.kind !== 'select' || node.object.kind === 'this' || (variable.kind === 'field' && variable.isStatic))
      return this.#step(variable);
    const first = node.object.kind === 'assign' ? undefined : this.#pathOf(node.object);
    return first && first + this.#step(variable);
  }

  #set(facts: Facts, path: string | undefined, fact: Fact | undefined): Facts {
    if (!facts || !path) return facts;
    const rest = new Map([...facts].filter(([other]) => !other.startsWith(path)));
    return fact ? rest.set(path, fact) : rest;
  }

  /** The facts that hold however much of some code has run. */
  #despite(facts: Facts, ...code: (Node | null)[]): Facts {
    return nodesIn(...code).reduce((left, node) => this.#set(left, this.#pathOf(writtenBy(node)), undefined), facts);
  }

  /** The facts where a test is true, and those where it is false. */
  #test(node: Expression, facts: Facts): [Facts, Facts] {
    if (node.kind === 'unary' && node.operator === '!')
      return this.#test(node.operand, facts).reverse() as [Facts, Facts];
    if (node.kind === 'binary' && isLogical(node)) {
      const [yes, no] = this.#test(node.left, facts);
      const [thenYes, thenNo] = this.#test(node.right, node.operator === '&&' ? yes : no);
      return node.operator === '&&' ? [thenYes, merge(no, thenNo)] : [merge(yes, thenYes), thenNo];
    }
    const after = this.#visit(node, facts);
    const learn = (subject: Expression, fact: Fact): Facts => {
      const path = this.#pathOf(subject);
      return after && path && after.get(path) !== 'null' ? new Map(after).set(path, fact) : after;
    };
    if (node.kind !== 'binary' || !['==', '!='].includes(node.operator) || isNull(node.left) === isNull(node.right))
      return [after, after];
    const subject = isNull(node.left) ? node.right : node.left;
    return node.operator === '=='
      ? [learn(subject, 'null'), learn(subject, [])]
      : [learn(subject, []), learn(subject, 'null')];
  }

  #visit(node: Node | null, facts: Facts): Facts {
    if (!node) return facts;
    return isExpression(node) ? this.#visitExpression(node, facts) : this.#visitStatement(node, facts);
  }

  #inTurn(nodes: Node[], facts: Facts): Facts {
    return nodes.reduce((before, node) => this.#visit(node, before), facts);
  }

  #visitExpression(node: Expression, facts: Facts): Facts {
    if (node.kind === 'binary' && isLogical(node)) return merge(...this.#test(node, facts));
    if (node.kind === 'conditional') {
      const [yes, no] = this.#test(node.test, facts);
      return merge(this.#visit(node.then, yes), this.#visit(node.otherwise, no));
    }
    if (node.kind === 'switchValue') {
      // It may become a function of its own, in which the compiler knows nothing.
      for (const { body } of node.cases) this.#inTurn(body, new Map());
      return this.#despite(facts, node);
    }
    const after = this.#inTurn(childrenOf(node), facts);
    if (node.kind === 'assign')
      return this.#set(after, this.#pathOf(node.left), node.operator ? [] : isNull(node.right) ? 'null' : [node.right]);
    const fact = after?.get(this.#pathOf(node) ?? '');
    if (fact) this.#facts.set(node, fact);
    return after;
  }

  #visitStatement(node: Statement, facts: Facts): Facts {
    switch (node.kind) {
      case 'variables':
        return node.declarators.reduce(
          (before, { symbol, init }) =>
            this.#set(
              this.#visit(init, before),
              this.#step(symbol),
              init ? (isNull(init) ? 'null' : [init]) : undefined,
            ),
          facts,
        );
      case 'if': {
        const [yes, no] = this.#test(node.test, facts);
        return merge(this.#visit(node.then, yes), this.#visit(node.otherwise, no));
      }
      case 'while':
      case 'for': {
        const update = node.kind === 'for' ? node.update : [];
        const head = this.#despite(
          this.#inTurn(node.kind === 'for' ? node.init : [], facts),
          node.test,
          node.body,
          ...update,
        );
        const [yes, no] = node.test ? this.#test(node.test, head) : [head, head];
        this.#visit(node.body, yes);
        this.#inTurn(update, this.#despite(yes, node.body));
        return nodesIn(node.body).some(({ kind }) => kind === 'break') ? head : no;
      }
      case 'do':
      case 'forEach':
      case 'labelled': {
        const head = this.#despite(facts, node);
        for (const part of childrenOf(node)) this.#visit(part, head);
        return head;
      }
      case 'switch': {
        const head = this.#despite(this.#visit(node.subject, facts), node);
        for (const { body } of node.cases) this.#inTurn(body, head);
        return head;
      }
      case 'try':
        return this.#visitTry(node, facts);
      case 'return':
      case 'throw':
      case 'yield':
      case 'break':
      case 'continue':
        this.#inTurn(childrenOf(node), facts);
        return null;
      default:
        return this.#inTurn(childrenOf(node), facts);
    }
  }

  #visitTry(node: StatementOf<'try'>, facts: Facts): Facts {
    const values = node.resources.map(({ value }) => value);
    const ends = node.catches.map(({ body }) => this.#visit(body, this.#despite(facts, ...values, node.body)));
    const end = ends.reduce(merge, this.#inTurn([...values, node.body], facts));
    this.#visit(node.finalizer, this.#despite(facts, node));
    return this.#despite(end, node.finalizer);
  }
}
