import fc from 'fast-check';
import { build } from 'esbuild';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { esbuildKernels } from '../../../scripts/build-kernels.js';
import * as builder from '../src/kernels/index.js';
import { loadPlain, loadSimd, MAX_TABLE_BYTES, SCRATCH_BYTES } from '../src/simd/index.js';
import scaleModule from './scale.kernel.js';

const { defineKernels, exit, int, load, loop, repeatWhile, store, sum, times, transpose, when } = builder;
const compile = (kernel) => loadSimd(defineKernels({ run: kernel }));
const anyInt = fc.oneof(fc.integer(), fc.integer({ min: -3, max: 3 }));
const toEven = (x) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x));

const sharedIntOperations = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: Math.imul,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
};
const shifts = { shl: (a, b) => a << b, shr: (a, b) => a >> b, shrUnsigned: (a, b) => a >>> b };

describe('operations', () => {
  it.each(
    Object.entries({
      ...sharedIntOperations,
      ...shifts,
      rotateLeft: (a, b) => (a << b) | (a >>> -b),
      leadingZeros: Math.clz32,
      eq: (a, b) => a === b,
      ne: (a, b) => a !== b,
      lt: (a, b) => a < b,
      ltUnsigned: (a, b) => a >>> 0 < b >>> 0,
      le: (a, b) => a <= b,
      gt: (a, b) => a > b,
      ge: (a, b) => a >= b,
    }),
  )('Int.%s', (name, expected) => {
    const { kernels } = compile((a, b) => a[name](b));
    fc.assert(fc.property(anyInt, anyInt, (a, b) => kernels.run(a, b) === (expected(a, b) | 0)));
  });

  it('Long', () => {
    const { kernels, memory } = compile((a, b, bits) => {
      const product = a.toLong().mul(b.toLongUnsigned());
      store.long(0, product.add(load.long(8)).sub(product.shr(bits)).or(product.shl(bits)));
      return product.shrUnsigned(bits).toInt();
    });
    const check = (a, b, bits) => {
      memory.view.setBigInt64(8, 7n, true);
      const [product, shift] = [BigInt(a) * BigInt(b >>> 0), BigInt(bits)];
      expect(kernels.run(a, b, bits)).toBe(Number(BigInt.asIntN(32, BigInt.asUintN(64, product) >> shift)));
      const expected = (product + 7n - (product >> shift)) | (product << shift);
      expect(memory.view.getBigInt64(0, true)).toBe(BigInt.asIntN(64, expected));
    };
    fc.assert(fc.property(anyInt, anyInt, fc.nat(63), check));
  });

  it('counts the leading zeros of a Long', () => {
    const { kernels } = compile((bits) => bits.sub(bits).add(1).toLong().shl(bits).leadingZeros());
    for (let bits = 0; bits < 64; bits++) expect(kernels.run(bits)).toBe(63 - bits);
  });

  /** Runs `operation` on two vectors, and compares each lane of the result. */
  function checkLanes(type, element, operation, expected, resultType = type) {
    const { kernels, memory } = compile(() => store.vector(32, operation(load[type](0), load[type](16))));
    const lanes = 16 / memory[type].BYTES_PER_ELEMENT;
    const vector = fc.array(element, { minLength: lanes, maxLength: lanes });
    const check = (a, b) => {
      memory[type].set([...a, ...b]);
      kernels.run();
      const View = memory[resultType].constructor;
      const result = new View(memory.bytes.buffer, 32, 16 / View.BYTES_PER_ELEMENT);
      expect(result).toEqual(result.map((_, lane) => expected(a[lane], b[lane], lane, a, b)));
    };
    fc.assert(fc.property(vector, vector, check));
  }

  it.each(
    Object.entries({
      ...sharedIntOperations,
      abs: Math.abs,
      atMost: (a, b) => Math.min(a, b),
      atLeast: (a, b) => Math.max(a, b),
      eq: (a, b) => -(a === b),
      lt: (a, b) => -(a < b),
      addHalves: (a) => (a >> 16) + ((a << 16) >> 16),
      dotHalves: (a, b) => (a >> 16) * (b >> 16) + ((a << 16) >> 16) * ((b << 16) >> 16),
    }),
  )('Ints.%s', (name, expected) => checkLanes('ints', anyInt, (a, b) => a[name](b), expected));

  it.each(Object.entries(shifts))('Ints.%s', (name, expected) => {
    const byFirstLane = (a, _b, _lane, _all, others) => expected(a, others[0]);
    checkLanes('ints', anyInt, (a, b) => a[name](b.lane(0)), byFirstLane);
  });

  describe.each([
    ['floats', fc.float()],
    ['doubles', fc.double()],
  ])('%s', (type, element) => {
    it.each(
      Object.entries({
        add: (a, b) => a + b,
        sub: (a, b) => a - b,
        mul: (a, b) => a * b,
        div: (a, b) => a / b,
        neg: (a) => -a,
        abs: Math.abs,
        sqrt: Math.sqrt,
        floor: Math.floor,
        nearest: toEven,
        atMost: (a, b) => (b < a ? b : a),
        atLeast: (a, b) => (a < b ? b : a),
      }),
    )('%s', (name, expected) => checkLanes(type, element, (a, b) => a[name](b), expected));

    it('compares and chooses', () => {
      const operation = (a, b) => a.lt(b).or(a.eq(0)).choose(a.like(0.25), b);
      checkLanes(type, element, operation, (a, b) => (a < b || a === 0 ? 0.25 : b));
    });
  });

  it('converts between types', () => {
    const halves = fc.integer({ min: -(2 ** 23), max: 2 ** 23 }).map((n) => n / 2);
    const joined = (convert) => (_a, _b, lane, a, b) => convert([...a, ...b][lane]);
    const clamp = (bits) => (x) => Math.min(Math.max(x, -(2 ** (bits - 1))), 2 ** (bits - 1) - 1);
    checkLanes('floats', halves, (a) => a.round(), toEven, 'ints');
    checkLanes('floats', fc.float(), (a) => a.truncate(), clamp(32), 'ints');
    checkLanes('floats', fc.float(), (a) => a.toDoubles(), Number, 'doubles');
    checkLanes('doubles', halves, (a, b) => a.round(b), joined(toEven), 'ints');
    checkLanes('doubles', fc.double(), (a, b) => a.toFloats(b), joined(Number), 'floats');
    checkLanes('ints', anyInt, (a) => a.toFloats(), Number, 'floats');
    checkLanes('ints', anyInt, (a) => a.toDoubles(), Number, 'doubles');
    checkLanes('ints', anyInt, (a, b) => a.narrow(b), joined(clamp(16)), 'shorts');
  });

  it('moves lanes and bytes', () => {
    const { kernels, memory } = compile(() => {
      transpose(times(4, (row) => load.ints(0, 16 * row))).forEach((column, i) => store.vector(64, column, 16 * i));
      store.vector(128, load.ints(0).swizzle(builder.vectorOfBytes([12, -1, -1, -1, ...times(12, (i) => i)])));
    });
    memory.ints.set(times(16, (i) => i));
    kernels.run();
    expect([...memory.ints.subarray(16, 36)]).toEqual([
      0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15, 3, 0, 1, 2,
    ]);
  });

  it('loads and stores each width', () => {
    const { kernels, memory } = compile(() => {
      ['byte', 'signedByte', 'short', 'unsignedShort'].forEach((kind, i) => store.int(16, load[kind](0), 4 * i));
      store.vector(32, load.shorts(0));
      builder.clearMemory(48, 32);
      store.byte(48, int(0x1ff));
      store.short(52, int(0x1ffff));
      store.firstLane(56, load.intInAll(4));
      store.highHalf(64, load.doubleInAll(0));
      store.lowHalf(72, load.floatPair(0));
      builder.copyMemory(4, 60, 4);
    });
    memory.ints.fill(9, 0, 20).set([-2, 5]);
    kernels.run();
    const expected = [254, -2, -2, 65534, -2, -1, 5, 0, 255, 65535, 5, 5, -2, 5, -2, 5];
    expect([...memory.ints.subarray(4, 20)]).toEqual(expected);
  });
});

describe('control flow', () => {
  it('loops, also no times', () => {
    const { kernels } = compile((count) => {
      const total = int(0);
      loop(0, count, 2, (i) => total.advance(sum([i, i, int(1)])));
      return total;
    });
    expect([0, 1, 5].map((count) => kernels.run(count))).toEqual([0, 1, 15]);
  });

  it('branches and returns early', () => {
    const { kernels } = compile((n) => {
      when(n.le(0), () => exit(-1));
      const steps = int(0);
      const step = () => {
        when(
          n.and(1),
          () => n.set(n.mul(3).add(1)),
          () => n.set(n.shr(1)),
        );
        steps.advance(1);
      };
      repeatWhile(() => n.ne(1), step);
      return steps.gt(100).choose(int(100), steps);
    });
    expect([0, 1, 6, 27].map((n) => kernels.run(n))).toEqual([-1, 0, 8, 100]);
  });

  it('keeps a load before a later store, and a copy before a later assignment', () => {
    const { kernels, memory } = compile((n) => {
      const [before, old] = [load.int(0), n.copy()];
      store.int(0, int(1000));
      n.set(int(0));
      return before.add(old).add(n);
    });
    memory.ints[0] = 1;
    expect(kernels.run(20)).toBe(21);
  });

  it('names misuse', () => {
    let stray;
    const twoKernels = defineKernels({ first: () => (stray = int(1)), second: (n) => n.add(stray) });
    expect(twoKernels).toThrow('made in another kernel');
    expect(() => int(1)).toThrow('only inside a function');
    expect(defineKernels({ run: (at) => load.int(at, -4) })).toThrow('not -4');
  });
});

describe('the run time', () => {
  it('has one memory for all modules, and another for plain loops', () => {
    expect(compile(() => {}).memory).toBe(loadSimd(scaleModule).memory);
    expect(loadSimd(scaleModule)).toBe(loadSimd(scaleModule));
    expect(loadPlain(() => 1).memory).toBe(loadPlain(() => 2).memory);
    expect(loadPlain(() => 1).memory).not.toBe(loadSimd(scaleModule).memory);
  });

  it('gives nothing for a module that the host refuses', () => expect(loadSimd(() => '00')).toBeUndefined());

  it("keeps all of one block's tables intact, whatever came before", () => {
    const { memory } = loadSimd(scaleModule);
    const sizes = [1, 0.9, 0.7, 0.5, 0.5, 0.45, 0.3, 0.25, 0.1, 0.001].map((part) =>
      Math.floor(part * MAX_TABLE_BYTES),
    );
    const tables = sizes.map((size, i) => Buffer.alloc(size, i + 1));
    const check = (wanted) => {
      let room = MAX_TABLE_BYTES;
      const used = wanted.filter((table) => (room -= table.length) >= 0);
      for (const [table, address] of used.map((table) => [table, memory.addressOf(table)])) {
        expect(address >= SCRATCH_BYTES && address % 64 === 0).toBe(true);
        expect(table.equals(new Uint8Array(memory.bytes.buffer, address, table.length))).toBe(true);
      }
    };
    fc.assert(fc.property(fc.shuffledSubarray(tables), check), { numRuns: 500 });
    expect(() => memory.addressOf(new Int8Array(MAX_TABLE_BYTES + 1))).toThrow(RangeError);
  });
});

it('is built into the same bytes, without the builder', async () => {
  const entryPoints = [fileURLToPath(new URL('scale.kernel.ts', import.meta.url))];
  const options = { entryPoints, bundle: true, write: false, minify: true, format: 'esm' };
  const [{ text }] = (await build({ ...options, plugins: [esbuildKernels] })).outputFiles;
  expect(text).toContain(scaleModule());
  expect(text.length - scaleModule().length).toBeLessThan(50);
});
