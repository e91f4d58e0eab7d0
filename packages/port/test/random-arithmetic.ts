// Random, well-typed Java arithmetic.
import fc from 'fast-check';

const WHOLE = ['byte', 'short', 'char', 'int', 'long'];
const TYPES = [...WHOLE, 'float', 'double'];

const EDGES = {
  byte: ['0', '1', '-1', '7', '127', '-128'].map((value) => `(byte) ${value}`),
  short: ['0', '-1', '255', '1000', '32767', '-32768'].map((value) => `(short) ${value}`),
  char: ["'a'", "'0'", '(char) 0', '(char) 65535', '(char) 40000'],
  int: [
    '0',
    '1',
    '-1',
    '2',
    '-7',
    '31',
    '33',
    '0xff',
    '44100',
    '16777217',
    '1000000007',
    '0x7fffffff',
    '0x80000000',
    '0xCAFEBABE',
  ],
  long: [
    '0L',
    '1L',
    '-1L',
    '1000L',
    '0xFFFFFFFFL',
    '4294967296L',
    '-123456789012L',
    '9007199254740993L',
    'Long.MAX_VALUE',
    'Long.MIN_VALUE',
    '0x9E3779B97F4A7C15L',
  ],
  float: [
    '0f',
    '-0f',
    '1f',
    '0.1f',
    '-2.5f',
    '0.5f',
    '32768f',
    '44100f',
    '16777216f',
    '3e9f',
    '1e-40f',
    '3.4e38f',
    'Float.NaN',
  ],
  double: [
    '0.0',
    '-0.0',
    '0.1',
    '-0.5',
    '2.0',
    '32767.9',
    '-2147483648.5',
    '1e10',
    '9.3e18',
    '1e300',
    '4.9e-324',
    'Double.NaN',
    'Double.NEGATIVE_INFINITY',
  ],
};

const literal = (type) => {
  const edge = fc.constantFrom(...EDGES[type]);
  if (type === 'int')
    return fc.oneof(edge, edge, fc.integer().map(String), fc.integer({ min: -300, max: 300 }).map(String));
  return type === 'long'
    ? fc.oneof(
        edge,
        edge,
        fc.bigInt(-(2n ** 62n), 2n ** 62n).map((value) => `${value}L`),
      )
    : edge;
};

const variableOf = (type) => `${type[0]}${type === 'byte' ? 'y' : ''}`;
const upTo = (type) => TYPES.slice(0, TYPES.indexOf(type) + 1);

const expression = fc.memo((depth) => {
  const of = (types) =>
    fc.constantFrom(...types).chain((type) => expression(depth - 1).chain((byType) => byType[type]));
  const entries = TYPES.map((type) => {
    const leaf = fc.oneof(
      { weight: 3, arbitrary: fc.constant(variableOf(type)) },
      { weight: 1, arbitrary: literal(type) },
    );
    if (depth <= 1) return [type, leaf];
    const cast = of(TYPES).map((value) => `(${type}) (${value})`);
    if (TYPES.indexOf(type) < TYPES.indexOf('int')) return [type, fc.oneof(leaf, cast)];
    const isWhole = WHOLE.includes(type);
    const same = of([type]);
    const operators = fc.constantFrom('+', '-', '*', '/', '%', ...(isWhole ? ['&', '|', '^'] : []));
    const binary = fc
      .tuple(same, operators, of(upTo(type)), fc.boolean())
      .map(([a, operator, b, swaps]) => (swaps ? `(${b}) ${operator} (${a})` : `(${a}) ${operator} (${b})`));
    const unary = fc
      .tuple(fc.constantFrom('-', ...(isWhole ? ['~'] : [])), same)
      .map(([operator, value]) => `${operator}(${value})`);
    const choice = fc
      .tuple(of(TYPES), fc.constantFrom('<', '==', '>='), of(TYPES), same, same)
      .map(([a, test, b, yes, no]) => `(${a}) ${test} (${b}) ? (${yes}) : (${no})`);
    const call = fc
      .tuple(fc.constantFrom('min', 'max', 'abs'), same, same)
      .map(([name, a, b]) => `Math.${name}(${name === 'abs' ? a : `${a}, ${b}`})`);
    const shift = fc
      .tuple(same, fc.constantFrom('<<', '>>', '>>>'), of(WHOLE))
      .map(([a, operator, b]) => `(${a}) ${operator} (${b})`);
    const round = of([type === 'int' ? 'float' : 'double']).map((value) => `Math.round(${value})`);
    return [
      type,
      fc.oneof(
        leaf,
        cast,
        binary,
        binary,
        binary,
        binary,
        unary,
        choice,
        call,
        ...(isWhole ? [shift, shift, round] : []),
      ),
    ];
  });
  return fc.constant(Object.fromEntries(entries));
});

const valueOf = (types) => fc.constantFrom(...types).chain((type) => expression(4).chain((byType) => byType[type]));

/** Statements that end by returning text. */
const body = fc.constantFrom(...TYPES).chain((type) => {
  const name = variableOf(type);
  const compound = fc.oneof(
    fc.tuple(fc.constantFrom('+', '-', '*', '/', '%'), valueOf(TYPES)),
    ...(WHOLE.includes(type) ? [fc.tuple(fc.constantFrom('&', '|', '^', '<<', '>>', '>>>'), valueOf(WHOLE))] : []),
  );
  const shown = (value) => (type === 'char' ? `(int) ${value}` : value);
  return fc.oneof(
    { weight: 4, arbitrary: valueOf([type]).map((value) => `return "" + ${shown(`(${value})`)};`) },
    valueOf(WHOLE).map((value) => `return "" + 1.0 / (${value});`),
    compound.map(([operator, value]) => `${name} ${operator}= ${value}; return "" + ${shown(name)};`),
    compound.map(
      ([operator, value]) =>
        `${type}[] a = { ${name} }; int k = 0; a[k++] ${operator}= ${value}; return k + " " + ${shown('a[0]')};`,
    ),
    valueOf(TYPES).map(
      (value) => `${type}[] a = new ${type}[1]; a[0] = (${type}) (${value}); return "" + ${shown('a[0]')};`,
    ),
    fc.constantFrom('++', '--').map((step) => `return ${shown(name + step)} + " " + ${shown(step + name)};`),
  );
});

/** The body of a method, and the arguments of two calls of it. */
export const cases = fc.record({
  body,
  calls: fc.array(fc.tuple(...TYPES.map(literal)), { minLength: 2, maxLength: 2 }),
});

/** A program that prints one line for each call, which begins with the number of its case. */
export function programOf(name, samples) {
  const parameters = TYPES.map((type) => `${type} ${variableOf(type)}`).join(', ');
  const methods = samples.map(({ body, calls }, index) => {
    const prints = calls.map(
      (args) =>
        `try { System.out.println("${index} " + case${index}(${args.join(', ')})); } catch (ArithmeticException e) { System.out.println("${index} " + e); }`,
    );
    return `static String case${index}(${parameters}) { ${body} }\nstatic void run${index}() { ${prints.join('\n')} }`;
  });
  return `public class ${name} {\n${methods.join('\n')}\npublic static void main(String[] args) { ${samples.map((_, index) => `run${index}();`).join(' ')} }\n}\n`;
}
