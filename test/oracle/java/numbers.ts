import type { Random } from '../programs/random.js';
import {
  anyInt,
  bigLong,
  double,
  float,
  oneOf,
  quoted,
  safeLong,
  someBytes,
  someText,
  usualNumber,
  word,
} from './values.js';

const radix = (r: Random) => r.pick(2, 8, 10, 16, 36);

function wholeText(r: Random) {
  const digits = r.pick(anyInt(r), r.int(-200, 200), bigLong(r).slice(0, -1), '2147483648', '32768', '+7', '007');
  return quoted(r.mostly(String(digits), '', '-', ' 1', '1.0', 'ff', '1_0', '+-1', '9223372036854775808'));
}

export const ints = (r: Random) =>
  r.times(12, 12, () =>
    oneOf(
      r,
      () =>
        `Integer.${word(r, 'toHexString toOctalString toBinaryString toString toUnsignedString toUnsignedLong')}(${anyInt(r)})`,
      () =>
        `Integer.${word(r, 'bitCount highestOneBit lowestOneBit numberOfLeadingZeros numberOfTrailingZeros')}(${anyInt(r)})`,
      () => `Integer.${word(r, 'reverse reverseBytes signum hashCode')}(${anyInt(r)})`,
      () =>
        `Integer.${word(r, 'compare compareUnsigned sum max min rotateLeft rotateRight')}(${anyInt(r)}, ${anyInt(r)})`,
      () => `why = Integer.${word(r, 'divideUnsigned remainderUnsigned')}(${anyInt(r)}, ${r.mostly(anyInt(r), 0)})`,
      () => `Integer.toString(${anyInt(r)}, ${r.int(1, 37)})`,
      () => `why = ${word(r, 'Integer.parseInt Short.parseShort Byte.parseByte')}(${wholeText(r)}, ${radix(r)})`,
      () => `why = ${word(r, 'Integer.parseInt Integer.valueOf Long.parseLong Short.valueOf')}(${wholeText(r)})`,
      () => `Integer.parseUnsignedInt(${wholeText(r)})`,
      () => `${word(r, 'Integer Long')}.decode("${word(r, '0x1F -0X1f #10 010 0 -0 12 0x 0x-1 09 +5')}")`,
      () => `Short.${word(r, 'reverseBytes toUnsignedInt toUnsignedLong toString')}(asShort(${anyInt(r)}))`,
      () => `Byte.${word(r, 'toUnsignedInt toUnsignedLong toString hashCode')}(asByte(${anyInt(r)}))`,
      () => `Boolean.${word(r, 'parseBoolean valueOf')}("${word(r, 'true TRUE yes false')}")`,
      () => `Boolean.${r.pick(`compare(${r.bool()}, ${r.bool()})`, `hashCode(${r.bool()})`)}`,
    ),
  );

export const longs = (r: Random) =>
  r.times(12, 12, () => {
    const long = () => r.pick(bigLong(r), safeLong(r));
    return oneOf(
      r,
      () =>
        `Long.${word(r, 'toHexString toOctalString toBinaryString toString toUnsignedString hashCode signum')}(${long()})`,
      () =>
        `Long.${word(r, 'bitCount highestOneBit lowestOneBit numberOfLeadingZeros numberOfTrailingZeros')}(${long()})`,
      () => `text(Long.${word(r, 'reverse reverseBytes')}(${long()}))`,
      () => `text(Long.${word(r, 'rotateLeft rotateRight')}(${long()}, ${r.int(-70, 70)}))`,
      () => `text(Long.${word(r, 'compare compareUnsigned divideUnsigned remainderUnsigned')}(${long()}, ${long()}))`,
      () => `text(Long.${word(r, 'max$maxBig min$minBig')}(${bigLong(r)}, ${bigLong(r)}))`,
      () => `text(Long.${word(r, 'parseLong$parseLongBig parseUnsignedLong')}(${wholeText(r)}, ${radix(r)}))`,
      () => `Long.toString(Long.${word(r, 'MAX_VALUE MIN_VALUE MAX_VALUE$MAX_VALUE_BIG')})`,
    );
  });

const floatingText = (r: Random) =>
  quoted(
    r.pick(
      String(usualNumber(r)),
      word(r, '1f 2.D .5 5. +1e3 1e 0x1.8p1 0x10 1,5 1.2.3 NaN -Infinity inf . -0'),
      ' 1.5\n',
      '',
    ),
  );

export const floats = (r: Random) =>
  r.times(16, 16, () =>
    oneOf(
      r,
      () => `Double.toString(${double(r)})`,
      () => `Float.toString(${float(r)})`,
      () => `Double.${word(r, 'hashCode isNaN isInfinite isFinite')}(${double(r)})`,
      () => `Float.${word(r, 'hashCode floatToIntBits isNaN')}(${float(r)})`,
      () => `text(Double.doubleToLongBits(${double(r)}))`,
      () => r.pick(`Double.longBitsToDouble(${bigLong(r)})`, `Float.intBitsToFloat(${anyInt(r)})`),
      () => `Double.${word(r, 'compare max min sum')}(${double(r)}, ${double(r)})`,
      () => `why = ${word(r, 'Double.parseDouble Float.parseFloat Double.valueOf')}(${floatingText(r)})`,
      () => `${word(r, 'Double Float')}.${word(r, 'MAX_VALUE MIN_VALUE MIN_NORMAL NEGATIVE_INFINITY BYTES')}`,
      () => `new Double(${double(r)}).${word(r, 'toString hashCode')}()`,
    ),
  );

export const casts = (r: Random) =>
  r.times(12, 12, () =>
    oneOf(
      r,
      () => `${word(r, 'toInt toShort toByte toChar toLong')}(${double(r)})`,
      () => `${word(r, 'toInt toShort toByte toChar')}(${bigLong(r)})`,
      () => `text(toBigLong(${double(r)}))`,
      () => `why = ${word(r, 'intDiv intRem')}(${anyInt(r)}, ${r.mostly(anyInt(r), 0, -1)})`,
      () => `${word(r, 'longDiv longRem')}(${safeLong(r)}, ${safeLong(r)})`,
      () => `text(${word(r, 'longDiv longRem')}(${bigLong(r)}, ${r.mostly(bigLong(r), '-1n', '0n')}))`,
      () => `text(${word(r, 'shiftLeft shiftRight shiftRightUnsigned')}(${bigLong(r)}, ${r.int(-70, 70)}))`,
    ),
  );

export const math = (r: Random) =>
  r.times(16, 16, () =>
    oneOf(
      r,
      () => `Math.${word(r, 'round rint signum toRadians toDegrees ulp nextUp nextDown getExponent')}(${double(r)})`,
      () => `Math.${word(r, 'round$roundFloat ulp$ulpFloat nextUp$nextUpFloat nextDown$nextDownFloat')}(${float(r)})`,
      () =>
        `Math.${word(r, 'floorDiv floorMod addExact subtractExact multiplyExact')}(${anyInt(r)}, ${r.int(-9, 9) * 2})`,
      () =>
        `Math.${word(r, 'floorDiv floorMod addExact$addExactLong multiplyExact$multiplyExactLong')}(${safeLong(r)}, ${r.pick(-3, 0, 1024, 2 ** 40)}L)`,
      () => `why = Math.${word(r, 'incrementExact decrementExact negateExact abs$absInt')}(${anyInt(r)})`,
      () => `why = Math.toIntExact(${safeLong(r)})`,
      () => `Math.absExact(${anyInt(r)})`,
      () => `Math.${word(r, 'IEEEremainder copySign')}(${double(r)}, ${usualNumber(r)}d)`,
      () => `Math.scalb(${double(r)}, ${r.int(-70, 70)})`,
    ),
  );

export const functions = (r: Random) =>
  r.times(16, 16, () =>
    oneOf(
      r,
      () =>
        `Math.${word(r, 'sin cos tan')}(${r.mostly(`${(2 * Math.PI * 440 * r.int(0, 1e6)) / 44_100}d`, double(r))})`,
      () => `Math.${word(r, 'exp log log10')}(${r.mostly(`${r.int(1, 32_768) / 3276.8}d`, double(r))})`,
      () =>
        `Math.pow(${r.mostly(`${r.pick(2, 10, -3, r.int(1, 999) / 77)}d`, double(r))}, ${r.mostly(`${r.int(-120, 120) / 12}d`, double(r))})`,
      () => `Math.hypot(${double(r)}, ${double(r)})`,
    ),
  );

export function characters(r: Random) {
  const character = () => r.pick(`'${r.pick(...'aZ09_ éßÉ#')}'`, r.int(0, 0x17f), r.pick(0xa0, 0x2003, 0x2028, 0x3b1));
  return r.times(12, 12, () =>
    oneOf(
      r,
      () =>
        `Character.is${word(r, 'Digit Letter LetterOrDigit Alphabetic UpperCase LowerCase Whitespace SpaceChar ISOControl')}(${character()})`,
      () => `Character.${word(r, 'toUpperCase toLowerCase toString')}(${character()})`,
      () => `Character.digit(${character()}, ${radix(r)})`,
      () => `Character.getNumericValue(${r.int(0, 127)})`,
      () => `Character.forDigit(${r.int(-1, 20)}, ${radix(r)})`,
    ),
  );
}

export function randoms(r: Random) {
  const bound = () => r.mostly(r.pick(r.int(1, 100), 2 ** r.int(0, 30), r.int(2 ** 30, 2 ** 31 - 1)), 0, -1);
  const draw = () =>
    oneOf(
      r,
      () => `g.next${word(r, 'Int Boolean Float Double Gaussian Gaussian')}()`,
      () => `why = g.nextInt(${bound()})`,
      () => `why = g.nextInt(${r.pick(0, anyInt(r))}, ${bound()})`,
      () => `text(g.nextLong(${r.pick('', safeLong(r), `${bigLong(r)}, ${bigLong(r)}`)}))`,
      () => `g.nextDouble(${r.pick('', '-1.5d, ')}${r.int(1, 99) / 7}d)`,
      () => `g.nextFloat(${r.pick('', '-1.5f, ')}${Math.fround(r.int(1, 99) / 7)}f)`,
      () =>
        `g.${r.pick('ints(3L)', 'ints(3L, -5, 50)', 'ints(0, 16).limit(2L)', 'doubles(2L)', 'doubles(2L, -1d, 1d)')}.toArray()`,
      () => `g.setSeed(${safeLong(r)})`,
      () => 'g.nextBytes(b)',
    );
  return [
    `g = new Random(${r.pick(bigLong(r), safeLong(r))})`,
    `b = zeros(${r.int(0, 9)})`,
    ...r.times(14, 14, draw),
    'b',
  ];
}

export const roundingMode = (r: Random) =>
  `RoundingMode.${word(r, 'UP DOWN CEILING FLOOR HALF_UP HALF_DOWN HALF_EVEN UNNECESSARY')}`;

export function bigDecimals(r: Random) {
  const any = () =>
    r.pick(
      `new BigDecimal("${r.int(-9999, 9999)}e${r.int(-9, 3)}")`,
      `BigDecimal.valueOf$valueOfDouble(${usualNumber(r)}d)`,
      `new BigDecimal(${r.int(-99, 99) / 10}d)`,
      `BigDecimal.valueOf(${r.int(0, 16)}L)`,
    );
  const context = () => r.pick('MathContext.DECIMAL32', `new MathContext(${r.int(1, 5)})`);
  const call = () =>
    oneOf(
      r,
      () => `a.${word(r, 'add subtract multiply divide min max')}(b).toString()`,
      () => `a.${word(r, 'multiply divide')}(b, ${context()}).toString()`,
      () => `a.divide(b, ${r.pick('', '2, ', '-1, ')}${roundingMode(r)}).toString()`,
      () => `a.setScale(${r.int(-2, 6)}, ${roundingMode(r)}).${word(r, 'toString toPlainString doubleValue')}()`,
      () =>
        `a.${r.pick('negate()', 'abs()', 'stripTrailingZeros()', 'pow(2)', 'movePointLeft(3)', 'movePointRight(2)', `round(${context()})`)}.toString()`,
      () => `a.${word(r, 'scale precision signum intValue longValue toPlainString')}()`,
      () => `a.${word(r, 'compareTo equals')}(b)`,
      () => 'a.remainder(b).doubleValue()',
      () => 'String.format("%,.2f", a)',
    );
  return [`a = ${any()}`, `b = ${any()}`, ...r.times(10, 10, call)];
}

export function bigIntegers(r: Random) {
  const any = () =>
    r.pick(
      `BigInteger.valueOf(${bigLong(r)})`,
      `BigInteger.valueOf(${r.int(-2, 48)}L)`,
      `new BigInteger(${r.pick('', '1, ')}${someBytes(r, 1, 20)})`,
      `new BigInteger("${anyInt(r)}", 16)`,
    );
  const call = () =>
    oneOf(
      r,
      () =>
        `why = text(a.${word(r, 'add subtract multiply divide remainder mod gcd and or xor compareTo equals')}(${any()}))`,
      () => `text(a.${word(r, 'pow shiftLeft shiftRight toString')}(${r.int(-1, 16)}))`,
      () => `text(a.${word(r, 'negate abs signum bitLength intValue longValue$longValueBig')}())`,
      () => `String.format("${word(r, '%,d %032x %X')}", a)`,
    );
  return [`a = ${any()}`, ...r.times(10, 10, call)];
}

export function durations(r: Random) {
  const any = () => `Duration.of${word(r, 'Nanos Millis Millis Seconds Minutes')}(${anyInt(r)}L)`;
  const call = () =>
    oneOf(
      r,
      () =>
        `a.to${word(r, 'String String Millis Seconds Minutes Hours Days MillisPart NanosPart SecondsPart MinutesPart HoursPart')}()`,
      () => `a.${word(r, 'getSeconds getNano isNegative isZero hashCode')}()`,
      () => `text(a.${word(r, 'plus minus compareTo equals dividedBy')}(${any()}))`,
      () => `text(a.${word(r, 'multipliedBy dividedBy plusMillis minusSeconds plusNanos')}(${r.int(-9, 9)}L))`,
      () =>
        `Instant.ofEpochMilli(${anyInt(r) * 1000}L).plusMillis(${r.int(-9, 9)}L).${word(r, 'toString toEpochMilli getEpochSecond')}()`,
      () => `text(Duration.between(Instant.ofEpochSecond(5L, 7000L), Instant.ofEpochMilli(${anyInt(r)}L)))`,
      () => `new SimpleDateFormat(${datePattern(r)}).format(${r.int(0, 2e9) * 1001}L)`,
      () =>
        `LocalDateTime.of(2024, ${r.int(1, 12)}, 9, ${r.int(0, 23)}, 5, ${r.int(0, 1)}, ${r.int(0, 1) * 45e6}).${r.pick('toString()', `format(DateTimeFormatter.ofPattern(${datePattern(r)}))`)}`,
    );
  return [`a = ${any()}`, ...r.times(10, 10, call)];
}

const datePattern = (r: Random) =>
  quoted(r.times(1, 5, () => word(r, "yyyy yy MM M MMM MMMM dd EEE HH hh a mm ss SSS S 'T'")).join(r.pick('-', ' ')));

export function digests(r: Random) {
  const update = () =>
    `c.update(${r.pick(someBytes(r), `${someBytes(r, 4)}, 1, 3`, `ByteBuffer.wrap(${someBytes(r)})`)})`;
  const base64 = word(r, 'get getUrl getMime');
  const hex = r.pick('HexFormat.of()', 'HexFormat.ofDelimiter(", ").withPrefix("0x").withUpperCase()');
  return [
    `c = new ${word(r, 'CRC32 Adler32')}()`,
    ...[update(), `c.update(${anyInt(r)})`, 'c.getValue()', 'c.reset()', update(), 'c.getValue()'],
    `c = MessageDigest.getInstance("${word(r, 'MD5 SHA-1 SHA-256 sha-512 SHA')}")`,
    ...[update(), 'c.digest()', `c.digest(${someBytes(r)})`, 'c.getDigestLength()'],
    'why = MessageDigest.getInstance("none")',
    `t = Base64.${base64}Encoder()${r.pick('', '.withoutPadding()')}.encodeToString(${someBytes(r, 0, 120)})`,
    `Base64.${base64}Decoder().decode(t)`,
    `Base64.${base64}Decoder().decode(${someText(r, ['A', 'b7', '+', '_', 'Zm9v', ' '])})`,
    `t = ${hex}.formatHex(${someBytes(r)})`,
    `${hex}.parseHex(t)`,
    `HexFormat.of().parseHex(${someText(r, ['0', 'f', 'A7', 'x'])})`,
  ];
}
