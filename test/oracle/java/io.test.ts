import { InputStreamReader } from 'sampled/java';
import { type Difference, throws } from '../differences/difference.js';
import { holdAgainstJdk } from '../suite.js';
import * as files from './file-programs.js';
import * as io from './io-programs.js';

/** The rows of docs/java/io.md that a program can show. */
const differences: Difference[] = [
  {
    name: '`skip(0)` after `close`',
    example: ['r = new BufferedReader(new StringReader("a"))', 'r.close()', 'r.skip(0)'],
    jdk: throws('IOException'),
    ours: 0,
    allows: ({ method, args, jdk }) => method.startsWith('skip') && args[0] <= 0 && jdk.throws === 'IOException',
  },
  {
    name: 'A read after `close`',
    example: ['r = new InputStreamReader(new ByteArrayInputStream(hex("6162")))', 'r.read()', 'r.close()', 'r.read()'],
    jdk: 98,
    ours: throws('IOException'),
    allows: ({ receiver, ours }, earlier) =>
      receiver instanceof InputStreamReader &&
      ours.throws === 'IOException' &&
      earlier.some(({ method }) => method === 'close'),
    endsComparison: true,
  },
  {
    name: "A reader's array has room for half of a surrogate pair",
    example: [
      'r = new InputStreamReader(new ByteArrayInputStream(hex("61f09f9880")))',
      `r.read(array("char", ['.', '.']))`,
    ],
    jdk: 1,
    ours: 2,
    allows: ({ method, args, jdk, ours }) => method.startsWith('read') && args.length === 3 && jdk > 0 && ours > jdk,
    endsComparison: true,
  },
  {
    name: '`ready` between the CR and the LF of a line end',
    example: [
      'r = new BufferedReader(new InputStreamReader(new ByteArrayInputStream(hex("0d0a"))), 1)',
      'r.readLine()',
      'r.ready()',
    ],
    jdk: false,
    ours: true,
    allows: ({ method, ours }, earlier) =>
      method === 'ready' && ours && /BufferedReader.*\\r\\n"/.test(earlier[0].source),
  },
  {
    name: 'Writing a range that is outside the text',
    example: [
      'o = new StringWriter()',
      'w = new BufferedWriter(o, 2)',
      'w.write("abc", 0, 9)',
      'w.flush()',
      'o.toString()',
    ],
    jdk: 'ab',
    ours: '',
    allows: (step, earlier) =>
      (/^w = new BufferedWriter/.test(earlier[1].source) || step.jdk.throws === 'IOException') &&
      [...earlier, step].some(({ ours }) => /OutOfBounds/.test(ours?.throws)),
    endsComparison: true,
  },
  {
    name: 'The byte-order mark of UTF-16',
    example: [
      'o = new ByteArrayOutputStream()',
      'w = new OutputStreamWriter(o, "UTF-16")',
      'w.write(55357)',
      'w.flush()',
      'o.size()',
    ],
    jdk: 2,
    ours: 0,
    allows: ({ source, jdk, ours }) => source === 'o.size()' && jdk === 2 && ours === 0,
  },
  {
    name: '`new File(parent, "/")`',
    example: ['f = new File("a", "/")', 'f.getPath()'],
    jdk: 'a/',
    ours: 'a',
    allows: (_, earlier) => earlier.some(({ args }) => args.length === 2 && /^\/+$/.test(args[1])),
    endsComparison: true,
  },
  {
    name: 'A canonical path above the root',
    example: ['new File("/none/../..").getCanonicalPath()'],
    jdk: '/..',
    ours: '/',
    allows: ({ method, jdk }) => method === 'getCanonicalPath' && jdk.startsWith('/..'),
  },
  {
    name: 'Reading a folder with `Files`',
    example: ['Files.readAllBytes(Path.of("."))'],
    jdk: throws('IOException'),
    ours: throws('FileSystemException'),
    allows: ({ source, jdk, ours }) =>
      source.includes('Files.read') && jdk.throws === 'IOException' && ours.throws === 'FileSystemException',
  },
];

holdAgainstJdk(
  'The I/O classes',
  {
    basicStreams: [io.basicStreams, 60],
    dataInput: [io.dataInput, 150],
    dataOutput: [io.dataOutput, 100],
    readers: [io.readers, 150],
    writers: [io.writers, 100],
    printers: [io.printers, 100],
    scanners: [io.scanners, 200],
    properties: [io.properties, 60],
    fileNames: [files.fileNames, 100],
    paths: [files.paths, 100],
    urls: [files.urls, 60],
    randomAccess: [files.randomAccess, 100],
    disk: [files.disk, 100],
  },
  differences,
);
