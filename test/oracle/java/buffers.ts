import type { Random } from '../programs/random.js';
import { anyInt, bigLong, double, float, oneOf, smallInts, someBytes, word } from './values.js';

const VALUES = {
  Short: (r: Random) => `asShort(${anyInt(r)})`,
  Int: (r: Random) => String(anyInt(r)),
  Long: bigLong,
  Float: float,
  Double: double,
  Char: (r: Random) => r.pick("'a'", "'€'"),
};

/** A call that every buffer has. */
const move = (r: Random, name: string, most: number) =>
  oneOf(
    r,
    () => `${name}.${word(r, 'flip clear clear rewind mark reset compact')}().position()`,
    () => `why = ${name}.${word(r, 'position limit')}(${r.int(-1, most)}).remaining()`,
    () =>
      `${name}.${word(r, 'position limit capacity remaining hasRemaining hasArray isReadOnly isDirect arrayOffset')}()`,
    () => `${name}.get(${r.pick('', r.int(-1, most))})`,
    () => `text(${name}.order())`,
  );

export function byteBuffers(r: Random) {
  const index = () => r.pick('', '', `${r.int(-1, 20)}, `);
  const type = () => r.pick(...Object.keys(VALUES));
  const call = () =>
    oneOf(
      r,
      () => move(r, 'b', 24),
      () => move(r, 'b', 24),
      () => `b.get${type()}(${index().slice(0, -2)})`,
      () => `text(b.getLong$getLongBig())`,
      () => ((name) => `text(b.put${name}(${index()}${VALUES[name](r)}))`)(type()),
      () =>
        `text(b.put(${index()}${r.pick(`asByte(${anyInt(r)})`, someBytes(r, 0, 6), `a, ${r.int(0, 3)}, ${r.int(0, 4)}`)}))`,
      () => `text(b.put(ByteBuffer.wrap(${someBytes(r, 0, 6)})))`,
      () => `[text(b.get(${index()}${r.pick('a', `a, ${r.int(-1, 3)}, ${r.int(0, 4)}`)})), a]`,
      () => `text(b.order(ByteOrder.${word(r, 'LITTLE_ENDIAN LITTLE_ENDIAN BIG_ENDIAN')}))`,
      () =>
        r.mostly(
          `b.${word(r, 'equals compareTo mismatch')}(first)`,
          `b = b.${word(r, 'slice duplicate asReadOnlyBuffer')}()`,
        ),
      () => r.pick('b.hashCode()', 'b.array()', `text(b.slice(${r.int(0, 9)}, ${r.int(0, 9)}))`),
    );
  const made = r.pick(
    'allocate(24)',
    'allocateDirect(24)',
    `wrap(${someBytes(r, 16, 24)})`,
    `wrap(${someBytes(r, 16, 24)}, 2, 12)`,
  );
  return [
    `b = ByteBuffer.${made}`,
    'first = b.duplicate()',
    'a = zeros(5)',
    ...r.times(24, 24, call),
    'first.clear().hashCode()',
  ];
}

export function views(r: Random) {
  const type = word(r, 'Short Int Float Double');
  const values = () => `array("${type.toLowerCase()}", [${smallInts(r, 4)}])`;
  const value = () => VALUES[type](r);
  const call = () =>
    oneOf(
      r,
      () => move(r, 'v', 8),
      () =>
        `v.put(${r.pick(value(), `${r.int(-1, 8)}, ${value()}`, values(), `${type}Buffer.wrap(${values()})`)}).position()`,
      () => `[v.get(a).position(), a]`,
      () => r.mostly('v.duplicate().position()', 'v = v.slice()'),
    );
  const made = r.pick(
    `b.as${type}Buffer()`,
    `b.as${type}Buffer()`,
    `${type}Buffer.allocate(6)`,
    `${type}Buffer.wrap(${values()})`,
  );
  return [
    `b = ByteBuffer.wrap(ramp(${r.int(20, 50)}, 7)).order(ByteOrder.${word(r, 'LITTLE_ENDIAN BIG_ENDIAN')}).position(${r.int(0, 3)})`,
    `v = ${made}`,
    `a = ${values()}`,
    ...r.times(14, 14, call),
    'b.array()',
    'v.array()',
  ];
}

export function arrays(r: Random) {
  const type = word(r, 'byte short int long float double object');
  const element = () => {
    const small = r.int(-3, 9);
    const odd = { float: float(r), double: double(r) }[type];
    return (
      { byte: `asByte(${small})`, long: `${small + 3}L`, object: `"${word(r, 'a b B ab')}"` }[type] ??
      (odd && r.bool() ? odd : small)
    );
  };
  const one = () =>
    type === 'short' ? `asShort(${element()})` : /float|double/.test(type) ? `${r.int(-3, 9)}${type[0]}` : element();
  const any = () => {
    const elements = `[${r.times(1, 6, element).join(', ')}]`;
    return type === 'byte' ? someBytes(r, 1, 6) : type === 'object' ? elements : `array("${type}", ${elements})`;
  };
  const range = () => `${r.int(0, 3)}, ${r.int(1, 6)}`;
  const call = () =>
    oneOf(
      r,
      () => `Arrays.${word(r, 'toString hashCode')}(a)`,
      () => `Arrays.${word(r, 'deepToString deepHashCode')}([a, [a]])`,
      () => `Arrays.deepEquals([a], [Arrays.copyOf(a, ${r.int(1, 6)})])`,
      () =>
        `Arrays.${word(r, `equals mismatch${type === 'object' ? '' : ' compare'}`)}(a, ${r.pick(any(), 'a', 'Arrays.copyOf(a, 1)')})`,
      () => `Arrays.equals(a, ${range()}, ${any()}, 0, 1)`,
      () => r.pick(`Arrays.copyOf(a, ${r.int(-1, 8)})`, `Arrays.copyOfRange(a, ${range()})`),
      () => `[Arrays.fill(a, ${r.mostly(`${range()}, `, '')}${one()}), a]`,
      () => `[Arrays.sort(a${r.pick('', `, ${range()}`)}), a]`,
      () => `Arrays.binarySearch(a, ${one()})`,
    );
  return [`a = ${any()}`, ...r.times(10, 10, call)];
}

export function bitSets(r: Random) {
  const bit = () => r.int(-1, 80);
  const call = () =>
    oneOf(
      r,
      () => `s.${word(r, 'set set clear flip')}(${bit()}${r.pick('', `, ${bit()}`)})`,
      () => `s.set(${bit()}, ${r.bool()})`,
      () => `s.${word(r, 'get nextSetBit nextClearBit previousSetBit previousClearBit')}(${bit()})`,
      () => `s.${word(r, 'and or xor andNot intersects equals')}(BitSet.valueOf(${someBytes(r)}))`,
      () => `s.${word(r, 'length cardinality isEmpty toByteArray toString')}()`,
      () => `text(s.get(${bit()}, ${bit()}))`,
    );
  return ['s = new BitSet()', ...r.times(14, 14, call), 'text(s)'];
}
