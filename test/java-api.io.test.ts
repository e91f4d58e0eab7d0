import { execFileSync } from 'node:child_process';
import * as sampled from 'sampled';
import * as java from 'sampled/java';
import { beforeAll, expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';

/** The classes that have all of the JDK's public methods, but for those listed. docs/java/io.md lists the same. */
const LEFT_OUT = {
  'java.io': {
    ...Object.fromEntries(
      `InputStream OutputStream BufferedInputStream BufferedOutputStream ByteArrayInputStream ByteArrayOutputStream
       PipedInputStream PipedOutputStream PushbackInputStream SequenceInputStream FileInputStream FileOutputStream
       FileDescriptor FilterInputStream FilterOutputStream DataInputStream DataOutputStream RandomAccessFile
       BufferedReader InputStreamReader FileReader StringReader BufferedWriter OutputStreamWriter FileWriter PrintStream
       PrintWriter IOException EOFException FileNotFoundException UncheckedIOException`
        .split(/\s+/)
        .map((name) => [name, []]),
    ),
    File: ['listRoots'],
    Reader: ['nullReader'],
    Writer: ['nullWriter'],
    StringWriter: ['getBuffer'],
  },
  'java.lang': {
    Throwable: [],
    System: [
      ...['console', 'getLogger', 'getSecurityManager', 'inheritedChannel', 'load', 'loadLibrary', 'mapLibraryName'],
      ...['setProperties', 'setSecurityManager'],
    ],
  },
};

const classes = Object.entries(LEFT_OUT).flatMap(([inPackage, names]) =>
  Object.entries(names).map(([name, leftOut]) => ({ name, qualified: `${inPackage}.${name}`, leftOut })),
);
/** Static methods that are the instance's here, or that a subclass supplies. */
const ELSEWHERE = ['DataInputStream.readUTF', 'Reader.close'];

describeWith(['javap'], 'the java.io and java.lang classes, beside javap', () => {
  let listings: string[];
  beforeAll(() => {
    const text = execFileSync('javap', ['-public', ...classes.map(({ qualified }) => qualified)], { encoding: 'utf8' });
    listings = text.split(/^}$/m);
  });

  it.each(classes.map((each, index) => ({ ...each, index })))('$qualified', ({ name, leftOut, index }) => {
    const type = name === 'Throwable' ? sampled.Exception : java[name];
    const methods = [...listings[index].matchAll(/^ {2}public (static )?.* (\w+)\(/gm)];
    expect(listings[index]).toContain(`.${name} `);
    const missing = methods
      .filter(([, isStatic, method]) => typeof (isStatic ? type : type.prototype)[method] !== 'function')
      .map(([, , method]) => method)
      .filter((method) => !ELSEWHERE.includes(`${name}.${method}`));
    expect([...new Set(missing)].sort()).toEqual(leftOut);
  });
});
