import { BufferedInputStream, type InputStream, System as CoreSystem } from '@sampled/core';
import { type StandardPropertyKey, systemPropertyKeys } from '@sampled/core/internal';
import { FileDescriptor, FileInputStream, FileOutputStream, hasFiles } from '@sampled/providers-node/files';
import { HashMap } from '../collections/hash-map.js';
import type { JavaMap } from '../collections/map.js';
import { MapEntry } from '../collections/map-entry.js';
import { exit } from '../thread/shutdown.js';
import { needStandardProperties } from './disk.js';
import { PrintStream } from './print-stream.js';
import { Properties } from './properties.js';

const streams: { in?: InputStream; out?: PrintStream; err?: PrintStream } = {};

const environment = (): Record<string, string | undefined> => (hasFiles() ? globalThis.process.env : {});

/** An entry whose new value also becomes that of the system property. */
class SystemEntry extends MapEntry<string, string> {
  override setValue(value: string): string {
    System.setProperty(this.getKey(), value);
    return super.setValue(value);
  }
}

/** A copy of the system properties. Every change to the copy is also made to the system properties. */
class SystemProperties extends Properties {
  constructor() {
    super();
    for (const key of systemPropertyKeys()) super.addEntry(new SystemEntry(key, System.getProperty(key, '')), false);
  }

  protected override addEntry(entry: MapEntry<string, string>, isComputed: boolean): void {
    System.setProperty(entry.getKey(), entry.getValue());
    super.addEntry(new SystemEntry(entry.getKey(), entry.getValue()), isComputed);
  }

  override removeEntry(entry: MapEntry<string, string>): void {
    System.clearProperty(entry.getKey());
    super.removeEntry(entry);
  }

  override clear(): void {
    this.keySet().removeIf(() => true);
  }
}

/**
 * `java.lang.System`. This class extends the `System` of `sampled` with the standard streams, the environment and
 * `exit`.
 */
export class System extends CoreSystem {
  /** The standard input. Reading it in a browser throws an IOException, unless `setIn` has replaced it. */
  static get in(): InputStream {
    return (streams.in ??= new BufferedInputStream(new FileInputStream(FileDescriptor.in)));
  }

  /** The standard output. In a browser its lines go to `console.log`. */
  static get out(): PrintStream {
    return (streams.out ??= new PrintStream(new FileOutputStream(FileDescriptor.out)));
  }

  /** The standard error output. In a browser its lines go to `console.error`. */
  static get err(): PrintStream {
    return (streams.err ??= new PrintStream(new FileOutputStream(FileDescriptor.err)));
  }

  /** Replaces `System.in`. */
  static setIn(stream: InputStream): void {
    streams.in = stream;
  }

  /** Replaces `System.out`. */
  static setOut(stream: PrintStream): void {
    streams.out = stream;
  }

  /** Replaces `System.err`. */
  static setErr(stream: PrintStream): void {
    streams.err = stream;
  }

  /** Runs the shutdown hooks, and ends the process. In a browser the page stays open, but its threads end. */
  static exit(status: number): never {
    exit(status);
  }

  /** All the environment variables. A browser has none. */
  static getenv(): JavaMap<string, string>;
  /** An environment variable, or null. */
  static getenv(name: string): string | null;
  static getenv(name?: string): JavaMap<string, string> | string | null {
    const variables = environment();
    if (name === undefined) return new HashMap(Object.entries(variables) as [string, string][]);
    return Object.hasOwn(variables, name) ? (variables[name] ?? null) : null;
  }

  /** One of Java's standard properties, such as `user.dir`, which always have a value. */
  static override getProperty(key: StandardPropertyKey): string;
  /** A system property, or null if it isn't set. */
  static override getProperty(key: string): string | null;
  /** A system property, or `fallback` if it isn't set. */
  static override getProperty<T extends string | null>(key: string, fallback: T): string | T;
  static override getProperty(key: string, fallback: string | null = null): string | null {
    needStandardProperties();
    return super.getProperty(key, fallback);
  }

  /** The system properties as they are now. Its `put`, `setProperty`, `load` and `remove` change them. */
  static getProperties(): Properties {
    needStandardProperties();
    return new SystemProperties();
  }
}
