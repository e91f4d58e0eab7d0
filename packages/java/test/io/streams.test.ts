import { AudioFileFormat, AudioFormat, AudioInputStream, AudioSystem, System as CoreSystem } from 'sampled';
import {
  BufferedReader,
  BufferedWriter,
  ByteArrayInputStream,
  ByteArrayOutputStream,
  DataInputStream,
  DataOutputStream,
  FilterInputStream,
  FilterOutputStream,
  InputStream,
  InputStreamReader,
  IOException,
  OutputStream,
  OutputStreamWriter,
  PipedInputStream,
  PipedOutputStream,
  PrintStream,
  PrintWriter,
  Properties,
  Scanner,
  StringReader,
  System,
} from 'sampled/java';
import { describe, expect, it, vi } from 'vitest';

const FORMAT = new AudioFormat(8000, 16, 2, true, true);
const bytesOf = (text) => Buffer.from(text, 'latin1');
const textOf = (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
const readerOf = (input) => new BufferedReader(new InputStreamReader(input), 2);

function pipe(size = 1024) {
  const input = new PipedInputStream(size);
  return { input, output: new PipedOutputStream(input) };
}

describe('a Sync read that would have to wait', () => {
  const loading = (open) => (input) => {
    const [properties, source] = [new Properties(), open(input)];
    const value = () => properties.getProperty('key');
    return { readSync: () => value(properties.loadSync(source)), read: () => properties.load(source).then(value) };
  };
  const cases = [
    ['an int', (input) => new DataInputStream(input), 'readInt', '\0\0\x01\x02', 258],
    ['a text', (input) => new DataInputStream(input), 'readUTF', '\0\x03abc', 'abc'],
    ['a line of bytes', (input) => new DataInputStream(input), 'readLine', 'abc\n', 'abc'],
    ['a line', readerOf, 'readLine', 'abc\xc3\xa9\n', 'abcé'],
    ['a token', (input) => new Scanner(input), 'nextInt', ' 1234 ', 1234],
    ['properties in a stream', loading((input) => input), 'read', 'key=value', 'value'],
    ['properties in a reader', loading(readerOf), 'read', 'key=value', 'value'],
  ];

  it.each(cases)('loses nothing of %s, wherever the bytes stop', async (_, open, method, content, expected) => {
    for (let cut = 0; cut < content.length; cut++) {
      const { input, output } = pipe();
      const reader = open(input);
      output.writeSync(bytesOf(content.slice(0, cut)));
      expect(() => reader[`${method}Sync`]()).toThrow(/Use `await /);
      output.writeSync(bytesOf(content.slice(cut)));
      output.closeSync();
      expect(await reader[method]()).toBe(expected);
    }
  });
});

describe('a forgotten await', () => {
  it.each([
    ['readLine', () => readerOf(new ByteArrayInputStream(bytesOf('a')))],
    ['readByte', () => new DataInputStream(new ByteArrayInputStream(new Int8Array(2000)))],
    ['hasNext', () => new Scanner('a')],
  ])('ends a loop over %s', (method, open) => {
    const reader = open();
    expect(() => {
      while (reader[method]() !== null);
    }).toThrow(/none was awaited/);
  });

  it('throws where a value is used as a number', () => {
    expect(() => new DataInputStream(new ByteArrayInputStream(new Int8Array(4))).readInt() + 1).toThrow(/await/);
  });

  it('keeps the order of reads that have to wait', async () => {
    const { input, output } = pipe();
    const data = new DataInputStream(input);
    const reads = [data.skipBytes(1), data.readShort(), data.readByte(), data.readInt()];
    for (const byte of [9, 0, 1, 2, 0, 0, 0, 3]) await output.write(byte);
    expect(await Promise.all(reads)).toEqual([1, 1, 2, 3]);
  });

  it('keeps the values and order of writes that have to wait, and closes after them', async () => {
    const { input, output } = pipe(3);
    const data = new DataOutputStream(output);
    void data.writeInt(0x61626364);
    void data.writeShort(0x6566);
    void data.close();
    expect(textOf(await input.readAllBytes())).toBe('abcdef');
  });

  it('does the same for text', async () => {
    const { input, output } = pipe(3);
    const writer = new BufferedWriter(new OutputStreamWriter(output), 2);
    for (const word of ['one', 'two']) void writer.write(word).then(void writer.flush());
    void writer.close();
    expect(textOf(await input.readAllBytes())).toBe('onetwo');
  });

  it("delays the close of a filter's source until a write has read it", async () => {
    const { input, output } = pipe();
    const audio = new AudioInputStream(new FilterInputStream(input), FORMAT, -1);
    const written = AudioSystem.write(audio, AudioFileFormat.Type.AU, new ByteArrayOutputStream());
    input.close();
    await output.write(new Int8Array(400));
    await output.close();
    expect(await written).toBeGreaterThan(400);
  });
});

describe('a filter', () => {
  it('sees every byte of its subclass, skipped ones too', async () => {
    class Counting extends FilterInputStream {
      count = 0;
      *readInto(bytes, offset, length) {
        const count = yield* this.in.readInto(bytes, offset, length);
        this.count += Math.max(0, count);
        return count;
      }
    }
    const counting = new Counting(new ByteArrayInputStream(new Int8Array(10)));
    const data = new DataInputStream(counting);
    await data.skipBytes(3);
    data.readIntSync();
    expect([counting.count, counting.getExtent()]).toEqual([7, null]);
  });

  it('lets a header be patched through it, unless it changes the bytes', () => {
    class Changing extends FilterOutputStream {
      *writeFrom() {}
    }
    const target = new ByteArrayOutputStream();
    const extents = [FilterOutputStream, DataOutputStream, Changing].map((Filter) => new Filter(target).getExtent());
    expect(extents.map(Boolean)).toEqual([true, true, false]);
  });

  it('closes its target even if the last flush fails', async () => {
    const closeOut = vi.fn();
    class Full extends ByteArrayOutputStream {
      *flushOut() {
        throw new IOException('full');
      }
      *closeOut() {
        closeOut();
      }
    }
    await expect(new FilterOutputStream(new Full()).close()).rejects.toThrow('full');
    expect(closeOut).toHaveBeenCalledOnce();
  });

  it('names the cure for a value that is part of a frame', () => {
    const data = new DataInputStream(
      new AudioInputStream(new ByteArrayInputStream(bytesOf('\0\0\0\x07abcd')), FORMAT, 2),
    );
    expect(data.readIntSync()).toBe(7);
    expect(() => data.readShortSync()).toThrow(/2 bytes .* 4-byte frames.*BufferedInputStream/);
  });
});

describe.each([PrintStream, PrintWriter])('a $name', (Printer) => {
  it('prints in order to a target that has to wait', async () => {
    const { input, output } = pipe(4);
    const printer = new Printer(output, true);
    for (let line = 0; line < 3; line++) printer.println(`line ${line}`);
    void printer.close();
    expect(textOf(await input.readAllBytes())).toBe('line 0\nline 1\nline 2\n');
  });

  it('keeps a failure for checkError', () => {
    const target = OutputStream.nullOutputStream();
    const printer = new Printer(target);
    expect(printer.checkError()).toBe(false);
    target.closeSync();
    printer.println('lost');
    expect(printer.checkError()).toBe(true);
  });
});

describe('text without end', () => {
  class Endless extends InputStream {
    *readInto(bytes, offset, length) {
      bytes.fill(0x61, offset, offset + length);
      return length;
    }
  }

  it('is refused as a line or a token past the limit', async ({ onTestFinished }) => {
    CoreSystem.setProperty('sampled.maxArrayBytes', '50000');
    onTestFinished(() => CoreSystem.clearProperty('sampled.maxArrayBytes'));
    const reader = new BufferedReader(new InputStreamReader(new Endless()));
    await expect(reader.readLine()).rejects.toMatchObject({ code: 'limit' });
    await expect(new Scanner(new Endless()).next()).rejects.toMatchObject({ code: 'limit' });
  });
});

it('names a byte-order mark that spoils the first token', () => {
  expect(() => new Scanner('\ufeff440').nextIntSync()).toThrow(/byte-order mark/);
});

it('loads properties as editors save them', () => {
  for (const encoding of ['utf8', 'utf16le']) {
    const properties = new Properties();
    properties.loadSync(new ByteArrayInputStream(Buffer.from('\ufeffname=Écouteurs\r\n', encoding)));
    expect([...properties]).toEqual([['name', 'Écouteurs']]);
  }
});

it("changes the system's properties through getProperties", () => {
  System.getProperties().loadSync(new StringReader('test.key=set'));
  expect([CoreSystem.getProperty('test.key'), System.getProperties().get('test.key')]).toEqual(['set', 'set']);
  System.getProperties().remove('test.key');
  expect(CoreSystem.getProperty('test.key')).toBeNull();
});
