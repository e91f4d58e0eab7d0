import { InputStream, OutputStream, runAsync, runSync, type Steps, System } from '@sampled/core';
import { collect, exclusively, guard, parseProperties, requireInstance, requireNonNull } from '@sampled/core/internal';
import { HashMap } from '../collections/hash-map.js';
import { HashSet } from '../collections/hash-set.js';
import type { JavaSet } from '../collections/set.js';
import { encodeText } from '../nio/charset.js';
import { Reader, TEXT_BLOCK_LENGTH } from './reader.js';
import { Writer } from './writer.js';

const ESCAPES: Readonly<Record<string, string>> = { '\t': '\\t', '\n': '\\n', '\r': '\\r', '\f': '\\f' };
const LONGEST_LISTED_VALUE = 40;

const toUnicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;

/** @param special - the characters that would else be taken for syntax. */
function escaped(text: string, special: RegExp, isAscii: boolean): string {
  const plain = text.replace(special, (character) => ESCAPES[character] ?? `\\${character}`);
  return isAscii ? plain.replace(/[^ -~]/g, toUnicodeEscape) : plain;
}

function commentLines(comment: string): string[] {
  const lines = comment.replace(/[\u0100-\uffff]/g, toUnicodeEscape).split(/\r\n|\r|\n/);
  return lines.map((line, index) => (index > 0 && /^[#!]/.test(line) ? line : `#${line}`));
}

/** The time as Java's `Date` prints it, in UTC. */
function timeStamp(): string {
  const [weekday, day, month, year, time] = new Date().toUTCString().replace(',', '').split(' ');
  return `${weekday} ${month} ${day} ${time} UTC ${year}`;
}

/** A map of strings with defaults, which reads and writes `.properties` files, like `java.util.Properties`. */
export class Properties extends HashMap<string, string> {
  /** Where `getProperty` looks for a key that is missing here. */
  protected defaults: Properties | null;
  /** What a `loadSync` read of each reader before it had to give up. */
  readonly #unfinished = new WeakMap<Reader, string>();

  /** Accepts the defaults, or a capacity, which is ignored. */
  constructor(defaults: Properties | number | null = null) {
    super();
    this.defaults = typeof defaults === 'number' ? null : defaults;
  }

  /** The value of a key, here or in the defaults, or null. */
  getProperty(key: string): string | null;
  /** Returns a property, or `fallback` if neither this map nor its defaults have it. */
  getProperty<T extends string | null>(key: string, fallback: T): string | T;
  getProperty(key: string, fallback: string | null = null): string | null {
    const value = this.get(requireNonNull(key, 'the key'));
    return typeof value === 'string' ? value : (this.defaults?.getProperty(key) ?? fallback);
  }

  /** Gives a key a value, and returns its old one or null. */
  setProperty(key: string, value: string): string | null {
    return this.put(key, value);
  }

  /** The same as `setProperty`. */
  override put(key: string, value: string): string | null {
    return super.put(requireNonNull(key, 'the key'), requireNonNull(value, 'the value'));
  }

  /** The keys, with those of the defaults. */
  stringPropertyNames(): JavaSet<string> {
    const names = new HashSet<string>();
    for (const name of [...(this.defaults?.stringPropertyNames() ?? []), ...this.keySet()]) names.add(name);
    return names;
  }

  /**
   * Adds the properties of a file, whose stream may be in UTF-8, UTF-16 or Latin-1. The source isn't closed.
   * @throws IllegalArgumentException for a malformed `\u` escape, with its line.
   */
  load(source: InputStream | Reader): Promise<void> {
    return runAsync(this.#load(source));
  }

  /** The synchronous version of `load`. */
  loadSync(source: InputStream | Reader): void {
    runSync(this.#load(source), 'properties.load');
  }

  /** Writes the properties, but not the defaults, under a comment and the time. The target is flushed, and not closed. */
  store(target: OutputStream | Writer, comment: string | null): Promise<void> {
    return runAsync(this.#store(target, comment));
  }

  /** The synchronous version of `store`. */
  storeSync(target: OutputStream | Writer, comment: string | null): void {
    runSync(this.#store(target, comment), 'properties.store');
  }

  /** Prints the properties to a PrintStream or a PrintWriter, with long values cut short. */
  list(printer: { println(text: string): unknown }): void {
    printer.println('-- listing properties --');
    for (const key of this.stringPropertyNames()) {
      const value = this.getProperty(key, '');
      printer.println(
        `${key}=${value.length > LONGEST_LISTED_VALUE ? `${value.slice(0, LONGEST_LISTED_VALUE - 3)}...` : value}`,
      );
    }
  }

  *#load(source: InputStream | Reader): Steps<void> {
    const content = source instanceof Reader ? yield* this.#readAll(source) : yield* bytesOf(source);
    for (const [key, value] of parseProperties(content, { keepsTrailingSpaces: true })) this.put(key, value);
  }

  *#readAll(reader: Reader): Steps<string> {
    for (;;) {
      const more = yield* reader.readText(TEXT_BLOCK_LENGTH);
      const text = (this.#unfinished.get(reader) ?? '') + (more ?? '');
      this.#unfinished.set(reader, more === null ? '' : text);
      if (more === null) return text;
    }
  }

  *#store(target: OutputStream | Writer, comment: string | null): Steps<void> {
    const isAscii = !(target instanceof Writer);
    const lines = [...(comment === null ? [] : commentLines(comment)), `#${timeStamp()}`];
    for (const [key, value] of this) {
      lines.push(`${escaped(key, /[\\\t\n\r\f=:#! ]/g, isAscii)}=${escaped(value, /[\\\t\n\r\f=:#!]|^ /g, isAscii)}`);
    }
    const text = lines.map((line) => line + System.lineSeparator()).join('');
    if (target instanceof Writer) yield* target.calls.inTurn(inOrder(target.writeText(text), target.flushOut()));
    else {
      const output = requireInstance(target, OutputStream, 'an OutputStream or a Writer');
      const bytes = encodeText(text, 'ISO-8859-1');
      yield* output[exclusively](inOrder(output.writeFrom(bytes, 0, bytes.length), output.flushOut()));
    }
  }
}

function bytesOf(source: InputStream): Steps<Int8Array> {
  const input = requireInstance(source, InputStream, 'an InputStream or a Reader');
  return input[guard]().afterSkips(collect(input, Infinity));
}

function* inOrder(first: Steps<void>, second: Steps<void>): Steps<void> {
  yield* first;
  yield* second;
}
