import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as builder from '../src/kernels/index.js';
import { loadSimd } from '../src/simd/index.js';

class Box {
  constructor(public value) {}
  sub = (other) => new Box((this.value - other.value) | 0);
  and = (mask) => new Box(this.value & mask);
  copy = () => new Box(this.value);
  set = (other) => (this.value = other.value);
}

/** The builder's operations, done at once. */
const interpreter = (cells) => ({
  int: (value) => new Box(value),
  load: { int: (address) => new Box(cells[address / 4]) },
  store: { int: (address, { value }) => (cells[address / 4] = value) },
  when: ({ value }, then, otherwise) => (value ? then() : otherwise()),
  loop(from, to, step, body) {
    for (let i = from; i < to; i += step) body(new Box(i));
  },
});

function run(statements, outer, operations) {
  const { int, load, store, when, loop } = operations;
  const values = [...outer];
  for (const [kind, first, second, ...blocks] of statements) {
    const [a, b] = [first, second].map((back) => values.at(-1 - (back % values.length)));
    const block = (index, ...more) => run(blocks[index] ?? [], [...values, ...more], operations);
    const actions = {
      constant: () => values.push(int(7 * first + second)),
      subtract: () => values.push(a.sub(b)),
      copy: () => values.push(a.copy()),
      load: () => values.push(load.int(4 * (second % 3))),
      store: () => store.int(4 * (second % 3), a),
      set: () => a.set(b),
      when: () =>
        when(
          a.and(1),
          () => block(0),
          () => block(1),
        ),
      loop: () => loop(0, second % 4, 1, (i) => block(0, i.copy())),
    };
    actions[kind]();
  }
  store.int(12, load.int(12).sub(values.at(-1)));
}

it('moves instructions and shares variables without changing what any program does', () => {
  const kinds = fc.constantFrom('constant', 'subtract', 'subtract', 'copy', 'load', 'store', 'set', 'when', 'loop');
  const blockOf = (depth) => {
    const inner = depth > 0 ? [blockOf(depth - 1), blockOf(depth - 1)] : [];
    return fc.array(fc.tuple(kinds, fc.nat(5), fc.nat(5), ...inner), { maxLength: 4 + 4 * depth });
  };
  const check = (statements) => {
    const expected = Int32Array.of(101, 202, 303, 0);
    const { kernels, memory } = loadSimd(builder.defineKernels({ run: (n) => run(statements, [n], builder) }));
    memory.ints.set(expected);
    kernels.run(1001);
    run(statements, [new Box(1001)], interpreter(expected));
    expect(memory.ints.slice(0, 4)).toEqual(expected);
  };
  fc.assert(fc.property(blockOf(2), check), { numRuns: 500 });
});
