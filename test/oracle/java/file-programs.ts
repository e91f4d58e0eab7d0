// Seeded programs for the files, paths and URLs of sampled/java.
import type { Program } from '../language.js';
import type { Random } from '../programs/random.js';
import { anyBytes, dataRead, dataWrite, eitherVersion } from './io-programs.js';
import { quoted } from './values.js';

const pathText = (random: Random) =>
  quoted(
    random.pick('', '', '/', '/') +
      random.times(0, 4, () => random.pick('a', 'a', 'b.wav', '.', '..', '', 'é %')).join('/'),
  );

export function fileNames(random: Random): Program {
  const file = () =>
    `new File(${random.pick('', '', `${pathText(random)}, `, `new File(${pathText(random)}), `)}${pathText(random)})`;
  return [
    ...[`f = ${file()}`, `g = ${file()}`],
    ...['getPath', 'getName', 'getParent', 'isAbsolute', 'getAbsolutePath', 'getCanonicalPath', 'hashCode'].map(
      (name) => `f.${name}()`,
    ),
    ...['f.compareTo(g)', 'f.equals(g)', 'text(f.getParentFile())', 'text(f.toPath())'],
    ...['text(f.toURI())', 'text(new File(f.toURI()))', 'text(f.toURI().toURL())', 'f.toURI().getPath()'],
  ];
}

export function paths(random: Random): Program {
  const path = () => `${random.pick('Path.of', 'Paths.get')}(${random.times(1, 2, () => pathText(random)).join(', ')})`;
  return [
    ...[`p = ${path()}`, `q = ${path()}`],
    ...[
      'toString',
      'getRoot',
      'getFileName',
      'getParent',
      'getNameCount',
      'normalize',
      'toAbsolutePath',
      'toFile',
      'isAbsolute',
    ].map((name) => `text(p.${name}())`),
    ...['resolve', 'resolveSibling', 'startsWith', 'endsWith', 'equals'].map((name) => `text(p.${name}(q))`),
    'text(p.normalize().relativize(q.normalize()))',
    ...[`text(p.getName(${random.int(-1, 3)}))`, `text(p.subpath(${random.int(0, 2)}, ${random.int(0, 4)}))`],
  ];
}

export function urls(random: Random): Program {
  const path = () => random.times(0, 3, () => random.pick('a', 'b.wav', 'c%20d')).join('/');
  const ending = () => random.pick('', '', '?x=1', '#top', '?x=%41#top');
  const base = quoted(
    `${random.pick('http://example.com', 'https://me@example.com:8443', 'file:', 'file://')}/${path()}${ending()}`,
  );
  const reference = quoted(random.pick('', '', './', '/') + random.pick('x.wav', 'x/../y.wav', 'x/') + ending());
  return [
    ...[`u = new URL(${base})`, `i = new URI(${base})`],
    ...[
      'getProtocol',
      'getHost',
      'getPort',
      'getDefaultPort',
      'getUserInfo',
      'getPath',
      'getFile',
      'getQuery',
      'getRef',
      'toExternalForm',
    ].map((name) => `u.${name}()`),
    ...[
      'getScheme',
      'getHost',
      'getPort',
      'getAuthority',
      'getPath',
      'getRawPath',
      'getQuery',
      'getFragment',
      'isOpaque',
      'toString',
    ].map((name) => `i.${name}()`),
    ...[`text(new URL(u, ${reference}))`, `text(i.resolve(${reference}))`, `text(new URI(${reference}).normalize())`],
    `text(new URL("http", "example.com", ${random.pick(-1, 80)}, "/${path()}${ending()}"))`,
    `new URI("http", "example.com", "/a b/é", ${random.pick('null', '"x y"')}).toASCIIString()`,
    `text(new ${random.pick('URL', 'URI')}(${quoted(random.pick('a.wav', 'nothing:/a', 'file:a b.wav', 'file:/a%zz'))}))`,
  ];
}

export function randomAccess(random: Random): Program {
  const same = (method: string) => method;
  const call = () =>
    random.pick(
      dataRead(random, 'r', same),
      [dataWrite(random, 'r', same)],
      [`r.seek(${random.int(-1, 30)})`],
      [random.pick('r.length()', 'r.getFilePointer()', `r.setLength(${random.int(0, 30)})`)],
      [random.pick('c.size()', 'c.position()', `c.position(${random.int(0, 30)}).position()`)],
      ['u = ByteBuffer.allocate(4)', `c.read(u${random.pick('', ', 3L')})`, 'u.position()', 'u.array()'],
      mode === 'r'
        ? ['c.isOpen()']
        : [
            random.pick(
              `c.write(ByteBuffer.wrap(${anyBytes(random, 4)})${random.pick('', ', 3L')})`,
              `c.truncate(${random.int(0, 30)}).size()`,
            ),
          ],
    );
  const mode = random.mostly('rw', 'r', 'r', 'rwd', 'w');
  return [
    ...[
      `f = ${random.mostly(`file(${anyBytes(random, 30)})`, 'newFile()')}`,
      `r = new RandomAccessFile(f, "${mode}")`,
      'c = r.getChannel()',
    ],
    ...random.times(3, 14, call).flat(),
    ...['r.getFilePointer()', 'r.close()', 'r.getFD().valid()', 'r.read()', 'r.length()', 'contents(f)'],
  ];
}

export function disk(random: Random): Program {
  const name = () => quoted(random.pick('a', 'a', 'b', 'b', 'c', 'a/x', 'b/x', 'c/x/y'));
  const path = () => `d.resolve(${name()})`;
  const file = () => `new File(d.toFile(), ${name()})`;
  const options = () =>
    random
      .times(
        0,
        2,
        () => `, StandardOpenOption.${random.pick('CREATE', 'APPEND', 'CREATE_NEW', 'WRITE', 'TRUNCATE_EXISTING')}`,
      )
      .join('');
  const replacing = () => random.pick('', ', StandardCopyOption.REPLACE_EXISTING');
  const call = () =>
    random.pick(
      `${file()}.${random.pick('exists', 'isFile', 'isDirectory', 'canRead', 'createNewFile', 'mkdir', 'mkdirs', 'delete')}()`,
      `${file()}.renameTo(${file()})`,
      `Files.${random.pick('exists', 'isRegularFile', 'isDirectory', 'createFile', 'createDirectory', 'delete', 'deleteIfExists')}(${path()})`,
      `Files.write(${path()}, ${anyBytes(random, 4)}${options()})`,
      `Files.writeString(${path()}, "one\\r\\n\\ntwo é\\n"${options()})`,
      `Files.write(${path()}, List.of("x", "y"), StandardCharsets.UTF_16LE)`,
      `Files.${random.pick('copy', 'move')}(${path()}, ${path()}${replacing()})`,
      `Files.${eitherVersion(random, 'copy')}(new ByteArrayInputStream(${anyBytes(random, 4)}), ${path()}${replacing()})`,
      `Files.${random.pick('list', 'walk')}(${path()}).count()`,
      random.pick(
        `Files.readAllBytes(${path()})`,
        `text(Files.readAllLines(${path()}))`,
        `Files.readString(${path()})`,
      ),
      `Files.createDirectories(d.resolve("${random.pick('b', 'c/x')}"))`,
    );
  return [
    'd = Files.createDirectory(Path.of(text(newFile())))',
    ...random.times(6, 20, call),
    ...[
      'Files.walk(d).count()',
      ...['a', 'b', 'a/x'].map((each) => `new FileInputStream(new File(d.toFile(), "${each}")).readAllBytes()`),
    ],
  ];
}
