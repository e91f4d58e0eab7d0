import { JavaMath } from 'sampled/java';
import { type Difference, throws } from '../differences/difference.js';

const colliding = [8, 7, 6, 5, 4, 3, 2, 1, 0].map((factor) => `s.add(${64 * factor})`);

/** The rows of the table in docs/java/data.md. */
export const DATA_DIFFERENCES: Difference[] = [
  {
    name: 'Printing a float or double that is a whole number',
    example: ['text(List.of(1d, 2.5d))'],
    jdk: '[1.0, 2.5]',
    ours: '[1, 2.5]',
  },
  {
    name: 'A negative long in the range of an int',
    example: ['String.format("%x", -1L)'],
    jdk: 'ffffffffffffffff',
    ours: 'ffffffff',
  },
  {
    name: '`%f` with an int',
    example: ['String.format("%.1f", 2)'],
    jdk: throws('IllegalFormatConversionException'),
    ours: '2.0',
  },
  {
    name: 'Wrong flags in a format',
    example: ['String.format("%-d", 2)'],
    jdk: throws('MissingFormatWidthException'),
    ours: throws('IllegalFormatException'),
  },
  {
    name: '`%a` and `%t`',
    example: ['String.format("%a", 1d)'],
    jdk: '0x1.0p0',
    ours: throws('UnknownFormatConversionException'),
  },
  {
    name: 'Printing numbers from 10²⁴ up',
    example: ['Float.toString(9.671406556917033e24f)'],
    jdk: '9.6714065E24',
    ours: '9.6714066E24',
  },
  {
    name: 'The last bit of `sin`, `pow` and similar functions',
    example: ['Math.pow(3.7662337662337664d, 8.125d)'],
    jdk: 47780.04901159005,
    ours: 47780.049011590054,
    allows: ({ receiver, method, jdk, ours }) =>
      receiver === JavaMath &&
      /^(sin|cos|tan|exp|log|log10|pow|hypot)$/.test(method) &&
      Math.abs(jdk - ours) <= JavaMath.ulp(jdk),
  },
  {
    name: 'Parsing the digits of other scripts',
    example: ['Integer.parseInt("٤")'],
    jdk: 4,
    ours: throws('NumberFormatException'),
  },
  { name: 'Charsets', example: ['Charset.isSupported("Shift_JIS")'], jdk: true, ours: false },
  { name: 'Malformed UTF-8', example: ['decode(hex("eda080"), "UTF-8")'], jdk: '\ufffd', ours: '\ufffd\ufffd\ufffd' },
  { name: 'Regular expressions', example: ['"aa".matches("a++")'], jdk: true, ours: throws('PatternSyntaxException') },
  {
    name: 'Ignoring case in regular expressions',
    example: ['"É".matches("(?i)é")'],
    jdk: false,
    ours: true,
    allows: ({ source, receiver }) => /\(\?i\).*\\P\{Lower/.test(receiver?.pattern?.().pattern() ?? source),
  },
  {
    name: 'A `Matcher` after a failed `find`',
    example: ['m = Pattern.compile("^").matcher("a")', 'm.find()', 'm.find()', 'm.find()'],
    jdk: true,
    ours: false,
    allows: ({ method }, earlier) =>
      /^(find|group|start|end)$/.test(method) && earlier.some((step) => step.method === 'find' && step.ours === false),
  },
  {
    name: 'The order of keys that share a hash bucket',
    example: ['s = new HashSet(64)', ...colliding, 's.iterator().next()'],
    jdk: 320,
    ours: 512,
  },
  {
    name: 'A change with no effect on an immutable collection',
    example: ['List.of().clear()'],
    jdk: throws('UnsupportedOperationException'),
    ours: null,
  },
  {
    name: 'Searching an immutable collection for null',
    example: ['List.of(1).contains(null)'],
    jdk: throws('NullPointerException'),
    ours: false,
  },
];
