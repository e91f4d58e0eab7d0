import * as java from 'sampled/java';

/** The lambdas that a program gets by `fn("name")`. Interpreter.java has the same ones. */
const FUNCTIONS = {
  same: (a) => a,
  second: (_, b) => b,
  none: () => null,
  seven: () => 7,
  isEven: (a) => a % 2 === 0,
  isSmall: (a) => a < 10,
  lastDigit: (a) => (a % 10) | 0,
  next: (a) => (a + 1) | 0,
  tenth: (a) => a / 10,
  text: (a) => String(a),
  length: (a) => String(a).length,
  sum: (a, b) => (a + b) | 0,
  descending: (a, b) => Math.sign(b - a),
  byLastDigit: (a, b) => ((a % 10) - (b % 10)) | 0,
  twice: (a) => java.Stream.of(a, a),
};

const OPERATORS =
  'toInt toShort toByte toChar toLong toBigLong intDiv intRem longDiv longRem shiftLeft shiftRight shiftRightUnsigned';

const TYPED_ARRAYS = { short: Int16Array, int: Int32Array, float: Float32Array, double: Float64Array };

/** The functions that make values which the language has no literal for. */
export const dataHelpers = {
  fn: (name: string) => FUNCTIONS[name],
  /** An array of a primitive type, such as `array("int", [1, 2])`. */
  array: (type: string, values) => (TYPED_ARRAYS[type] ?? Array).from(values),
  asShort: java.toShort,
  asByte: java.toByte,
  /** `remove(Object)`, which a list doesn't choose for an int. */
  removeValue: (collection, value) => collection.remove(value),
  decode: (bytes, charset: string) => java.JavaString.fromBytes(bytes, charset),
  // Java's casts and operators.
  ...Object.fromEntries(OPERATORS.split(' ').map((name) => [name, java[name]])),
};
