// `loop`, `repeatWhile`, `when` and `exit` act when the kernel runs. `times` and `sum` act while it is built.
import { control } from './opcodes.js';
import { emit } from './recorder.js';
import { int, type Int, type IntLike } from './scalars.js';

/** `for (i = from; i < to; i += step) body(i)`. */
export function loop(from: IntLike, to: IntLike, step: IntLike, body: (i: Int) => void): void {
  const i = int(from).copy();
  repeatWhile(
    () => i.lt(to),
    () => {
      body(i);
      i.advance(step);
    },
  );
}

/** `while (condition()) body()`. */
export function repeatWhile(condition: () => Int, body: () => void): void {
  // The test stands at both ends, so that a turn takes one branch and not two.
  when(condition(), () => {
    emit({ code: control.loop, operands: [], effect: 'enter' });
    body();
    emit({ code: [...control.br_if, 0], operands: [condition()], effect: 'jump' });
    emit({ code: control.end, operands: [], effect: 'leave' });
  });
}

/** `if (condition) then(); else otherwise()`. */
export function when(condition: Int, then: () => void, otherwise?: () => void): void {
  emit({ code: control.if, operands: [condition], effect: 'enter' });
  then();
  if (otherwise) {
    emit({ code: control.else, operands: [], effect: 'jump' });
    otherwise();
  }
  emit({ code: control.end, operands: [], effect: 'leave' });
}

/** Returns early. It takes a result if the kernel returns one. */
export function exit(result?: IntLike): void {
  emit({ code: control.return, operands: result === undefined ? [] : [int(result)], effect: 'jump' });
}

/** Unrolls: calls `each` with 0 to `count - 1`, and collects the results. */
export function times<T>(count: number, each: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => each(index));
}

/** Adds in pairs, so that the additions needn't wait for each other. */
export function sum<V extends { add(other: V): V }>(terms: V[]): V {
  const half = terms.length >> 1;
  return half === 0 ? terms[0] : sum(terms.slice(0, half)).add(sum(terms.slice(half)));
}
