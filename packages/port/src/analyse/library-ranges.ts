// What is known of the numbers that the library gives.
import type { Support } from '../library/entries.js';
import type { MethodSymbol } from '../resolve/symbols.js';
import { isFloating, type PrimitiveName } from '../resolve/types.js';
import {
  between,
  converted,
  EMPTY,
  isEmpty,
  join,
  limitsOf,
  magnitude,
  type Range,
  sizeOf,
  wrapped,
} from './intervals.js';

const LENGTHS =
  /^(length|size|available|remaining|position|limit|capacity|count\w*|get(BufferSize|Count)|write|readNBytes|skip\w*|transferTo)$/;
const LENGTHS_OR_NONE = /^(read|(last)?[iI]ndexOf|start|end|get(Long)?(Frame|Byte|Microsecond)(Length|Position))$/;

/** The usual bounds of a format, with the same standing as those of sizes. */
const USUAL: Record<string, Range> = {
  getChannels: between(-1, 8),
  getFrameSize: between(-1, 32),
  getSampleSizeInBits: between(-1, 64),
  getSampleRate: between(-1, 768_000),
  getFrameRate: between(-1, 768_000),
  currentTimeMillis: between(0, 2 ** 42),
  lastModified: between(0, 2 ** 42),
  nanoTime: between(0, 2 ** 50),
  ordinal: between(0, 2 ** 12),
};

const CERTAIN: Record<string, Range> = {
  readUnsignedByte: between(0, 255),
  readUnsignedShort: between(0, 65535),
  bitCount: between(0, 64),
  numberOfLeadingZeros: between(0, 64),
  numberOfTrailingZeros: between(0, 64),
  random: between(0, 1),
  nextGaussian: between(-40, 40),
};

function ofMath(
  name: string,
  [a, b]: Range[],
  type: PrimitiveName,
  argumentType: PrimitiveName | undefined,
): Range | undefined {
  const through = (rising: (x: number) => number): Range => ({ ...a, min: rising(a.min), max: rising(a.max) });
  switch (name) {
    case 'min':
    case 'max':
      return { ...join(a, b), min: Math[name](a.min, b.min), max: Math[name](a.max, b.max) };
    case 'abs':
      return wrapped({ ...a, min: Math.max(0, a.min, -a.max), max: magnitude(a), mayBeMinusZero: false }, type);
    case 'sin':
    case 'cos':
    case 'tanh':
    case 'signum':
      return { ...between(-1, 1), mayBeNaN: a.mayBeNaN || magnitude(a) === Infinity };
    case 'floor':
    case 'ceil':
      return through(Math[name]);
    case 'rint':
      return join(through(Math.floor), through(Math.ceil));
    case 'round':
      return { ...converted(through(Math.round), argumentType, type), mayBeMinusZero: false };
    case 'sqrt':
      return { ...through((x) => Math.sqrt(Math.max(0, x))), mayBeNaN: a.mayBeNaN || a.min < 0 };
    case 'pow': {
      if (a.min < 1 || a.mayBeNaN || b.mayBeNaN || magnitude(b) === Infinity) return undefined;
      const max = Math.max(1, a.max ** b.max) * (1 + 2 ** -50);
      return { min: b.min < 0 ? 0 : 1, max, isHuge: b.min === b.max && max >= 2 ** 53 };
    }
    case 'floorMod':
      return between(Math.min(0, b.min + 1), Math.max(0, b.max - 1));
    case 'floorDiv':
      return wrapped({ ...a, min: -magnitude(a), max: magnitude(a) }, type);
    case 'toIntExact':
      return { ...a, min: Math.max(a.min, -(2 ** 31)), max: Math.min(a.max, 2 ** 31 - 1) };
    case 'addExact':
    case 'subtractExact':
    case 'multiplyExact':
      return magnitude(a) * magnitude(b) < 2 ** 31 ? undefined : limitsOf(type);
    default:
      return undefined;
  }
}

/** The range of what a method of the library returns, for arguments of these ranges. */
export function rangeOfLibraryCall(
  method: MethodSymbol,
  support: Support | null,
  args: Range[],
  type: PrimitiveName,
): Range {
  const { name, owner, parameterTypes } = method;
  const [first] = parameterTypes;
  if (args.some(isEmpty)) return EMPTY;
  if (
    ['Math', 'StrictMath'].includes(owner.name) ||
    (method.isStatic && (name === 'min' || name === 'max') && first.kind === 'primitive')
  ) {
    const range = ofMath(name, args, type, first?.kind === 'primitive' ? first.name : undefined);
    if (range) return range;
  }
  if (name in CERTAIN) return CERTAIN[name];
  if (name in USUAL) return { ...USUAL[name], isSize: true };
  if (name === 'read' && args.length === 0) return between(-1, owner.is('java.io.Reader') ? 65535 : 255);
  if (name.startsWith('toUnsigned') && first.kind === 'primitive') return between(0, limitsOf(first.name).max * 2 + 1);
  if (owner.qualifiedName.includes('Random') && name.startsWith('next')) {
    if (args.length > 0) return between(args.length === 2 ? args[0].min : 0, args.at(-1)!.max);
    if (isFloating(type)) return between(0, 1);
  }
  if (type !== 'int' && type !== 'long') return limitsOf(type);
  if (LENGTHS.test(name)) return sizeOf(type);
  if (LENGTHS_OR_NONE.test(name)) return sizeOf(type, -1);
  const hasAllBits = type === 'int' || support?.givesBig || support?.hasBigVariant;
  return hasAllBits ? limitsOf(type) : sizeOf(type, -sizeOf(type).max);
}
