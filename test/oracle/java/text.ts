import type { Random } from '../programs/random.js';
import { roundingMode } from './numbers.js';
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

const locale = (r: Random) => `Locale.${word(r, 'ROOT US UK GERMANY FRANCE ITALY JAPAN')}`;

function specifier(r: Random, letters: string, flags: string, hasPrecision: boolean) {
  const width = r.pick('', r.int(1, 14));
  const padding = width ? r.pick('', '-', flags ? '0' : '') : '';
  const chosen = [...flags]
    .filter(() => r.chance(20))
    .join('')
    .replace('+ ', '+');
  return `%${padding}${chosen}${width}${hasPrecision && r.chance(80) ? `.${r.pick(r.int(0, 4), r.int(0, 20))}` : ''}${word(r, letters)}`;
}

export const formats = (r: Random) =>
  r.times(16, 16, () => {
    const format = (text: string, value: unknown) =>
      `String.format(${r.chance(20) ? `${locale(r)}, ` : ''}"<${text}>", ${value})`;
    return oneOf(
      r,
      () => format(specifier(r, 'f', '+ ,(#', true), r.pick(double(r), double(r), float(r))),
      () => format(specifier(r, 'f', '+ ,(#', true), double(r)),
      () => format(specifier(r, 'e E g G', '+ (', true), double(r)),
      () => format(specifier(r, 'd', '+ ,(', false), r.pick<unknown>(anyInt(r), safeLong(r), bigLong(r))),
      () => format(specifier(r, 'x X o', '#', false), r.pick<unknown>(anyInt(r), bigLong(r))),
      () =>
        format(
          specifier(r, 's S b B h', '', true),
          r.pick<unknown>(quoted('aé text'), anyInt(r), true, 'new Double(2d)', '1.5d'),
        ),
      () => format(specifier(r, 'c C', '', false), r.pick<unknown>("'x'", 0x3b1)),
      () => `String.format("${r.times(1, 4, () => word(r, '%s %2$s %<s %% %n %5% %d %b')).join('|')}", 7, null)`,
      () => `why = String.format("${word(r, '%d %c %q % %s%s %3$s %x')}", ${r.pick('"ab"', '1.5d', 'true')})`,
      () =>
        `MessageFormat.format(${quoted(r.times(1, 4, () => word(r, "{0} {1} {2} {3} it''s '{0}' {1,number,#.0} {0,number,integer}")).join(' '))}, ${anyInt(r)}, ${usualNumber(r)}d, "x")`,
    );
  });

export function decimalFormats(r: Random) {
  const digits =
    word(r, '0 # 00 #0 ##0 #,##0 #,### 000,0') +
    r.pick('', '.0', '.00', '.##', '.0#', '.000###', '.') +
    r.pick('', '', '', 'E0', 'E00');
  const pattern = r.pick(
    digits,
    digits,
    `${digits}%`,
    `${digits} dB`,
    `+${digits};-${digits}`,
    `'#'${digits};(#)`,
    '.00',
    '.##',
  );
  const made = r.chance(80)
    ? `new DecimalFormat(${quoted(r.mostly(pattern, '0#', '0.#0', '0.0.0', '#,'))}${r.pick('', `, new DecimalFormatSymbols(${locale(r)})`)})`
    : `NumberFormat.get${word(r, 'Instance NumberInstance IntegerInstance PercentInstance')}(${locale(r)})`;
  const setter = () =>
    oneOf(
      r,
      () => `f.setRoundingMode(${roundingMode(r)})`,
      () => `f.set${word(r, 'Minimum Maximum')}FractionDigits(${r.int(0, 5)})`,
      () =>
        made.includes('E0')
          ? 'f.getMaximumIntegerDigits()'
          : `f.set${word(r, 'Minimum Maximum')}IntegerDigits(${r.int(0, 5)})`,
      () => `f.set${word(r, 'GroupingUsed DecimalSeparatorAlwaysShown')}(${r.bool()})`,
    );
  const value = () =>
    r.pick(double(r), double(r), float(r), bigLong(r), made.includes('E0') ? '1250n' : `${r.int(-9999, 9999)}L`);
  const parsing = pattern === digits && made.startsWith('new') && !made.includes('Symbols');
  return [
    `f = ${made}`,
    ...r.times(0, 2, setter),
    ...r.times(10, 10, () => `f.format(${value()})`),
    ...(parsing ? [`why = f.parse("${word(r, '12.5 -1,234.5x .5 x 1E3 7')}")`] : []),
  ];
}

const charset = (r: Random) =>
  r.pick(
    `StandardCharsets.${word(r, 'UTF_8 US_ASCII ISO_8859_1 UTF_16 UTF_16BE UTF_16LE')}`,
    `"${word(r, 'utf8 latin1 Cp1252 ASCII none')}"`,
  );

export function strings(r: Random) {
  const index = () => r.int(-1, 7);
  const call = () =>
    oneOf(
      r,
      () =>
        `s.${word(r, 'trim strip stripLeading stripTrailing isBlank isEmpty toUpperCase toLowerCase toCharArray getBytes')}()`,
      () => `s.${word(r, 'charAt substring repeat indent')}(${index()})`,
      () => `why = s.substring(${index()}, ${index()})`,
      () => `s.${word(r, 'compareTo equalsIgnoreCase contains contentEquals endsWith')}(${someText(r)})`,
      () => `${someText(r, [...'aAéÉb'])}.compareToIgnoreCase(${someText(r, [...'aAéÉb'])})`,
      () => `s.${word(r, 'indexOf lastIndexOf startsWith')}("${word(r, 'a ab 12')}", ${index()})`,
      () => `s.replace(${r.pick('"a"', '"."', '"$"')}, ${someText(r, ['$&', 'x', '\\'])})`,
      () => `s.${word(r, 'lines chars codePoints')}().toArray()`,
      () => `String.join("-", ${r.pick('s, "b"', '[s, "b"]', 'List.of(s, s)')})`,
      () => 'Objects.hashCode(s)',
      () => `s.regionMatches(${r.pick('', 'true, ')}${r.int(-1, 2)}, "Ab12", ${r.int(0, 1)}, ${r.int(-1, 2)})`,
      () => `s.getBytes(${charset(r)})`,
      () =>
        `decode(${r.pick(`s.getBytes(StandardCharsets.UTF_8), "UTF-8"`, `${someBytes(r)}, "${word(r, 'latin1 ASCII Cp1252')}"`, `s.getBytes("UTF-16"), "UTF-16"`, `hex("fffe4100"), "UTF-16"`)})`,
      () => `StandardCharsets.UTF_16LE.decode(StandardCharsets.UTF_16LE.encode(s)).toString()`,
      () => `text(Charset.forName("${word(r, 'utf-8 latin1 cp1252 none')}"))`,
    );
  return [`s = ${someText(r)}`, ...r.times(12, 12, call)];
}

export function patterns(r: Random) {
  const atoms = String.raw`a B , \. . \s \S \d \w \W [a-c] [^a] [\w-,] [\s,] \p{Alpha} \p{L} \P{Lower} \pL \- \Q.$\E (a|,) (\d) (?<x>b) (?:ab) ] \x41 \t`;
  const piece = () =>
    word(r, atoms).replace('<x>', `<x${r.int(0, 1e9)}>`) + r.pick('', '', '', '+', '*', '?', '{2}', '+?');
  const regex = quoted(
    r.pick('', '', '', '(?i)', '(?m)', '(?s)') +
      r.pick('', '', '', '^', '\\A') +
      r.times(1, 3, piece).join('') +
      r.pick('', '', '', '$', '\\z', '\\R'),
  );
  const text = () => someText(r, ['a', 'A', 'B', 'ab', ' ', ',', '12', '.', '$', '\n', '\r\n', '-']);
  const replacement = () => quoted(word(r, '_ <$0> $1 $10 \\$ $ x\\'));
  const find = () => ['m.find()', `m.${word(r, 'group start end')}(${r.pick('', '', 0, 1)})`];
  return [
    `m = Pattern.compile(${regex}).matcher(${text()})`,
    ...[...find(), ...find(), ...find(), 'm.groupCount()', 'm.matches()', 'm.lookingAt()'],
    `${text()}.split(${regex}, ${r.int(-1, 3)})`,
    `${text()}.split(${regex})`,
    `${text()}.matches(${regex})`,
    `${text()}.${word(r, 'replaceAll replaceFirst')}(${regex}, ${replacement()})`,
    `Pattern.quote(${someText(r, ['\\E', '.'])})`,
  ];
}

export function builders(r: Random) {
  const index = () => r.int(-1, 6);
  const value = () =>
    r.pick<unknown>(
      someText(r),
      anyInt(r),
      bigLong(r),
      "'c'",
      true,
      '2.5d',
      'List.of(1, 2)',
      `array("char", ['x', 'y'])`,
    );
  const call = () =>
    oneOf(
      r,
      () => `text(b.append(${value()}))`,
      () => `text(b.append(${r.pick('"abcd"', '"abcd".toCharArray()')}, ${r.int(0, 2)}, 2))`,
      () => `text(b.insert(${index()}, ${value()}))`,
      () => `text(b.${word(r, 'delete substring')}(${index()}, ${index()}))`,
      () => `text(b.replace(${index()}, ${r.int(0, 30)}, ${someText(r)}))`,
      () => `text(b.${word(r, 'deleteCharAt charAt substring')}(${index()}))`,
      () =>
        r.pick(
          `b.setLength(${index()})`,
          `b.setCharAt(${index()}, 'z')`,
          'text(b.reverse())',
          'b.length()',
          'b.indexOf("a")',
        ),
      () => `text(j.${r.pick(`add(${someText(r)})`, 'setEmptyValue("none")', 'merge(j)', 'length()')})`,
      () => `t.${word(r, 'nextToken nextToken hasMoreTokens countTokens')}()`,
    );
  return [
    `b = new ${word(r, 'StringBuilder StringBuffer')}(${r.pick('', '8', someText(r))})`,
    `j = new StringJoiner(", "${r.pick('', ', "[", "]"')})`,
    `t = new StringTokenizer(${someText(r)}${r.pick('', ', ",."', ', " ,", true')})`,
    ...r.times(16, 16, call),
    'text(b)',
  ];
}
