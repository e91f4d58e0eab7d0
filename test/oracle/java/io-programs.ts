// Seeded programs for the streams, readers, writers and Scanner of sampled/java.
import type { Program } from '../language.js';
import type { Random } from '../programs/random.js';
import { hexOf, quoted } from './values.js';

/** The awaited or the Sync version of a method here, and the method itself on the JDK. */
export const eitherVersion = (random: Random, name: string) => (random.bool() ? name : `${name}$${name}Sync`);

const textOf = (random: Random, most: number, ...pieces: string[]) =>
  random.times(0, most, () => random.pick(...pieces)).join('');

export const anyBytes = (random: Random, most: number) =>
  hexOf(
    random.times(0, most, () => random.pick(0, 0, 1, 2, 10, 13, 65, 0x7f, 0x80, 0xc3, 0xe2, 0xff, random.int(0, 255))),
  );
const prose = (random: Random, most = 12) =>
  textOf(random, most, 'a', 'bc', ' ', 'é', '€', '😀', '\n', '\r', '\r\n', '\0');
const charset = (random: Random) =>
  quoted(random.pick('UTF-8', 'UTF-8', 'ISO-8859-1', 'UTF-16', 'UTF-16LE', 'US-ASCII'));
const range = (random: Random) => `${random.mostly(random.int(0, 2), -1)}, ${random.mostly(random.int(0, 3), -1, 9)}`;

/** @param name - gives the name under which a method is called. */
export function dataRead(random: Random, receiver: string, name: (method: string) => string) {
  const type = random.pick(
    'Boolean',
    'Byte',
    'UnsignedByte',
    'Short',
    'UnsignedShort',
    'Char',
    'Int',
    'Long',
    'Float',
    'Double',
    'UTF',
    'Line',
    '',
  );
  return random.pick(
    ...Array(4).fill([`${receiver}.${name(`read${type}`)}()`]),
    [`text(${receiver}.readLong$readLongBig())`],
    ['b = zeros(5)', `${receiver}.${name('readFully')}(b, ${random.int(0, 2)}, ${random.int(0, 3)})`, 'b'],
    [`${receiver}.${name('skipBytes')}(${random.int(-1, 4)})`],
  );
}

export function dataWrite(random: Random, receiver: string, name: (method: string) => string) {
  const int = random.pick(0, 1, -1, 255, 256, -129, 70_000, 2147483647, -2147483648);
  const [type, value] = random.pick(
    ['Boolean', random.bool()],
    [random.pick('Byte', 'Short', 'Char', 'Int', ''), int],
    [random.pick('Byte', 'Short', 'Int'), int],
    ['Long', random.pick('-1L', '5000000000L', '-9223372036854775808n', '1234567890123456789n')],
    ['Float', random.pick('0.1f', '-0f', 'NaNf', '-Infinityf', '3e38f')],
    ['Double', random.pick('0.1d', '-0d', 'NaNd', '1e300d')],
    [random.pick('Bytes', 'Chars', 'UTF'), quoted(prose(random, 4))],
    ['', anyBytes(random, 4)],
  );
  return `${receiver}.${name(`write${type}`)}(${value})`;
}

export function dataInput(random: Random): Program {
  const bytes = anyBytes(random, 40);
  const source = random.pick(
    `new ByteArrayInputStream(${bytes})`,
    `trickle(${bytes}, 1)`,
    `new BufferedInputStream(trickle(${bytes}, 3), 5)`,
    `new FileInputStream(file(${bytes}))`,
  );
  const reads = random.times(3, 12, () => dataRead(random, 's', (method) => eitherVersion(random, method)));
  return [`s = new DataInputStream(${source})`, ...reads.flat(), 's.readAllBytes()'];
}

export function dataOutput(random: Random): Program {
  const target = random.pick('o', `new BufferedOutputStream(o, ${random.int(1, 12)})`, 'new FilterOutputStream(o)');
  const writes = random.times(1, 10, () => dataWrite(random, 's', (method) => eitherVersion(random, method)));
  const text = quoted(prose(random));
  return [
    `o = new ByteArrayOutputStream(${random.int(0, 9)})`,
    `s = new DataOutputStream(${target})`,
    ...[`s.writeUTF(${text})`, ...writes, 's.size()', `s.${eitherVersion(random, random.pick('flush', 'close'))}()`],
    ...['o.toByteArray()', 'new DataInputStream(new ByteArrayInputStream(o.toByteArray())).readUTF()'],
  ];
}

export function basicStreams(random: Random): Program {
  const bytes = anyBytes(random, 12);
  const text = hexOf(Buffer.from(prose(random), random.pick('utf8', 'latin1')));
  const input = random.pick(
    `new ByteArrayInputStream(${bytes})`,
    `trickle(${bytes}, 2)`,
    'InputStream.nullInputStream()',
  );
  return [
    `s = ${input}`,
    ...random.times(1, 4, () =>
      random.pick(`s.${eitherVersion(random, 'skipNBytes')}(${random.int(-1, 6)})`, 's.read()', 's.close()'),
    ),
    ...['o = new ByteArrayOutputStream()', `o.writeBytes(${text})`, 'o.toString()', `o.toString(${random.int(0, 3)})`],
    ...[
      `o.toString(${quoted(random.pick('ISO-8859-1', 'US-ASCII'))})`,
      'o.toString(StandardCharsets.ISO_8859_1)',
      'o.reset()',
      'o.writeBytes(hex("4180"))',
      'o.toString("windows-1252")',
    ],
    ...['n = OutputStream.nullOutputStream()', 'n.write(1)', 'n.close()', 'n.flush()', 'n.write(1)'],
  ];
}

export function readers(random: Random): Program {
  const text = prose(random, 25);
  const name = charset(random);
  const decoding = `new InputStreamReader(new ByteArrayInputStream(${quoted(text)}.getBytes(${name})), ${name})`;
  const trickling = `new InputStreamReader(trickle(${quoted(text)}.getBytes(${name}), 1), ${name})`;
  const source = random.pick(`new StringReader(${quoted(text)})`, decoding);
  const isBuffered = random.chance(70);
  const calls = () =>
    random.pick(
      [`r.${eitherVersion(random, 'read')}()`],
      [`r.${eitherVersion(random, isBuffered ? 'readLine' : 'read')}()`],
      [`r.${eitherVersion(random, isBuffered ? 'readLine' : 'read')}()`],
      [
        "c = array(\"char\", ['.', '.', '.', '.', '.'])",
        `r.${eitherVersion(random, 'read')}(c, ${random.int(0, 2)}, ${random.int(1, 3)})`,
        'c',
      ],
      [`r.${eitherVersion(random, 'skip')}(${random.int(-1, 3)})`],
      [random.pick('r.mark(100)', 'r.reset()', 'r.markSupported()', 'r.ready()')],
      [random.mostly('r.ready()', 'r.close()')],
    );
  return [
    `r = ${isBuffered ? `new BufferedReader(${source}, ${random.pick(1, 3, 8192)})` : source}`,
    ...random.times(3, 14, calls).flat(),
    ...['w = new StringWriter()', 'r.transferTo(w)', 'w.toString()'],
    `text(new BufferedReader(${trickling}).lines().toList())`,
  ];
}

export function writers(random: Random): Program {
  const encoding = `new OutputStreamWriter(o, ${charset(random)})`;
  const isBuffered = random.bool();
  const call = () =>
    random.pick(
      `w.${eitherVersion(random, 'write')}(${quoted(prose(random, 5))})`,
      `w.${eitherVersion(random, 'write')}(${random.pick(65, 233, 0x10041, 0x20ac)})`,
      `w.${eitherVersion(random, 'write')}("abcde", ${random.int(0, 3)}, ${random.mostly(random.int(0, 2), 9)})`,
      `w.${eitherVersion(random, 'write')}(array("char", ['x', 'y', 'z', 'é']), ${range(random)})`,
      `w.${eitherVersion(random, 'append')}(${random.pick("'c'", '"text"', '"text", 1, 3', '"text", 3, 1', 'new StringBuilder("b")')}).flush()`,
      isBuffered ? `w.${eitherVersion(random, 'newLine')}()` : 'o.size()',
      `w.${eitherVersion(random, random.mostly('flush', 'close'))}()`,
    );
  return [
    'o = new ByteArrayOutputStream()',
    `w = ${isBuffered ? `new BufferedWriter(${encoding}, ${random.pick(1, 4, 8192)})` : encoding}`,
    ...['w.write(55357)', 'w.flush()', 'w.write(56832)'].slice(random.bool() ? 0 : 3),
    ...random.times(2, 10, call),
    ...['w.close()', 'o.toByteArray()'],
  ];
}

export function printers(random: Random): Program {
  const value = () =>
    random.pick(
      quoted(prose(random, 3)),
      '7',
      '-5000000000L',
      '0.25d',
      'true',
      "'c'",
      'List.of(1, "a")',
      `array("char", ['h', 'i'])`,
      'new File("a//b/")',
      'new IOException("why")',
      'new RuntimeException(new EOFException())',
    );
  const call = () =>
    random.pick(
      `p.${random.pick('print', 'println')}(${value()})`,
      `p.${random.pick('print', 'println')}(${value()})`,
      'p.println()',
      `p.${random.pick('printf', 'format')}("%5.2f|%-4d|%s%n", 1.005d, 42, "x")`,
      random.pick('p.write(65)', 'p.write(10)', 'p.append("text", 1, 3)'),
      random.mostly(random.pick('p.flush()', 'p.checkError()'), 'p.close()'),
      'o.toByteArray()',
    );
  const target = random.pick('o', 'new BufferedOutputStream(o)');
  return [
    'o = new ByteArrayOutputStream()',
    `p = new ${random.pick('PrintStream', 'PrintWriter')}(${target}, ${random.bool()}, Charset.forName(${charset(random)}))`,
    ...random.times(3, 12, call),
    ...['p.checkError()', 'p.close()', 'o.toByteArray()'],
  ];
}

export function scanners(random: Random): Program {
  const tokens = [
    '12',
    '-7',
    '+3',
    '300',
    '1,000',
    '1,00',
    '2.5',
    '.5',
    '1e3',
    '2f',
    'NaN',
    'ff',
    'TRUE',
    'word',
    '99999999999',
  ];
  const text = textOf(random, 16, ...tokens, ...Array(8).fill(' '), '\n', '\n', '\r\n', '\r', '\t', ';', ';', '\u2028');
  const source = random.pick(quoted(text), `trickle(${quoted(text)}.getBytes("UTF-8"), 2), "UTF-8"`);
  const type = () =>
    random.pick('', '', 'Line', 'Line', 'Int', 'Int', 'Long', 'Short', 'Byte', 'Double', 'Float', 'Boolean');
  const call = () =>
    random.mostly(
      `s.${eitherVersion(random, random.pick('next', 'hasNext') + type())}()`,
      's.nextInt(16)',
      's.hasNext("[a-z]+")',
      's.next("[a-z]+")',
    );
  const delimiter = random.chance(35)
    ? [`s.useDelimiter(${quoted(random.pick(';', '\\s*;\\s*', '\\A', '\\n', '[;\\s]+'))})`]
    : [];
  return [`s = new Scanner(${source})`, ...delimiter, ...random.times(4, 14, call), 's.close()', 's.hasNext()'];
}

export function properties(random: Random): Program {
  const text = () => quoted(textOf(random, 5, 'a', 'b', ' ', '=', ':', '#', '!', '\\', '\t', '\n', 'é', '€'));
  const [key, value] = [text(), text()];
  const withoutTime = '.toString().replaceAll("#.* \\\\d{4}\\n", "")';
  return [
    ...[
      'd = new Properties()',
      'd.setProperty("x", "default")',
      'p = new Properties(d)',
      `p.setProperty(${key}, ${value})`,
    ],
    ...[
      'p.getProperty("x")',
      'p.get("x")',
      'p.getProperty("y", "none")',
      'p.stringPropertyNames().size()',
      'p.setProperty("y", null)',
    ],
    ...[
      'o = new ByteArrayOutputStream()',
      `p.${eitherVersion(random, 'store')}(o, ${random.pick('null', '"one\\n!two\\rthree €"')})`,
      `o${withoutTime}`,
    ],
    ...['w = new StringWriter()', `p.${eitherVersion(random, 'store')}(w, null)`, `w${withoutTime}`],
    'q = new Properties()',
    `q.${eitherVersion(random, 'load')}(${random.pick('new ByteArrayInputStream(o.toByteArray())', 'new StringReader(w.toString())')})`,
    ...[`q.getProperty(${key})`, 'text(q)'],
  ];
}
