// The names at the top of a module: its classes, and what it imports.
import { posix } from 'node:path';
import { unusedName } from '../lower/names.js';
import type { Unit } from '../parse/tree.js';
import type { ClassSymbol } from '../resolve/symbols.js';
import { hostOf, type Layout } from './layout.js';

/** The globals that translated code uses. */
const GLOBALS =
  /^(Array|BigInt|BigInt64Array|Boolean|Date|Float(32|64)Array|Int(8|16|32)Array|Iterable|Iterator|Map|Math|Number|Object|Promise|String|Symbol|URL)$/;

interface Imported {
  local: string;
  isValue: boolean;
}

/** The names that a module gives its own classes. A nested one keeps its name unless that is taken. */
export function classNamesOf(classes: ClassSymbol[]): Map<ClassSymbol, string> {
  const names = new Map<ClassSymbol, string>();
  const isTaken = (name: string): boolean => GLOBALS.test(name) || [...names.values()].includes(name);
  for (const symbol of [...classes].sort((a, b) => Number(Boolean(a.outer)) - Number(Boolean(b.outer)))) {
    names.set(
      symbol,
      isTaken(symbol.name)
        ? unusedName(symbol.outer ? symbol.outer.name + symbol.name : `${symbol.name}Class`, isTaken)
        : symbol.name,
    );
  }
  return names;
}

/** The specifier by which one file imports another. */
export function specifierOf(from: Unit, to: Unit): string {
  const path = posix.relative(posix.dirname(from.path), to.path).replace(/\.java$/, '.js');
  return path.startsWith('../') ? path : `./${path}`;
}

export class Module {
  readonly #imports = new Map<string, Map<string, Imported>>();
  readonly #taken: Set<string>;

  /** @param variables - the names of the module's local variables and classes, which would hide an import. */
  constructor(
    private readonly unit: Unit,
    private readonly layout: Layout,
    private readonly classNames: Map<ClassSymbol, string>,
    private readonly variables: string[],
  ) {
    this.#taken = new Set([...variables, ...layout.classesOf(unit).map((symbol) => classNames.get(symbol)!)]);
  }

  /** A module like this one, whose imports are thrown away. */
  scratch(): Module {
    return new Module(this.unit, this.layout, this.classNames, this.variables);
  }

  /** Imports the first part of a dotted name, and gives the name as this module has to write it. */
  #import(from: string, dotted: string, isValue: boolean, prefix: string): string {
    const [name, ...rest] = dotted.split('.');
    const names = this.#imports.get(from) ?? new Map<string, Imported>();
    this.#imports.set(from, names);
    if (!names.has(name)) {
      const isTaken = (candidate: string): boolean =>
        this.#taken.has(candidate) || (GLOBALS.test(candidate) && candidate !== 'URL');
      const alias = /^[a-z]/.test(name) ? prefix.toLowerCase() + name[0].toUpperCase() + name.slice(1) : prefix + name;
      names.set(name, { local: isTaken(name) ? unusedName(alias, isTaken) : name, isValue });
      this.#taken.add(names.get(name)!.local);
    }
    names.get(name)!.isValue ||= isValue;
    return [names.get(name)!.local, ...rest].join('.');
  }

  java(name: string): string {
    return this.#import('sampled/java', name, true, 'Java');
  }

  audio(name: string): string {
    return this.#import('sampled', name, true, 'Java');
  }

  audioType(name: string): string {
    return this.#import('sampled', name, false, 'Java');
  }

  #nameOf(symbol: ClassSymbol, isValue: boolean): string {
    if (!symbol.source) return this.#import(symbol.binding!.module, symbol.binding!.name, isValue, 'Java');
    if (hostOf(symbol) !== symbol) return symbol.name;
    const home = this.layout.homeOf(symbol.source.unit);
    const name = this.classNames.get(symbol)!;
    return home === this.unit
      ? name
      : this.#import(specifierOf(this.unit, home), name, isValue, symbol.outer?.name ?? 'Other');
  }

  valueOf(symbol: ClassSymbol): string {
    return this.#nameOf(symbol, true);
  }

  typeOf(symbol: ClassSymbol): string {
    return this.#nameOf(symbol, false);
  }

  /** The import lines for a module's text. Code that was tried and dropped may have asked for more than the text uses. */
  importsFor(text: string): string {
    const words = new Set(
      text
        .replace(/^\s*(\/\/|\/\*|\*\W).*|untranslated(?:<.*?>)?\(".*"\)/gm, (found) =>
          found.startsWith('untranslated') ? found.split('"')[0] : '',
        )
        .match(/(?<![\w$]|[^.]\.)[\w$]+/g),
    );
    const sources = [...this.#imports].sort(
      ([a], [b]) => Number(a.startsWith('.')) - Number(b.startsWith('.')) || (a < b ? -1 : 1),
    );
    const lines = sources.map(([from, names]) => {
      const used = [...names].filter(([, { local }]) => words.has(local)).sort(([a], [b]) => a.localeCompare(b, 'en'));
      const hasValues = used.some(([, { isValue }]) => isValue);
      const parts = used.map(
        ([name, { local, isValue }]) =>
          `${hasValues && !isValue ? 'type ' : ''}${name}${local === name ? '' : ` as ${local}`}`,
      );
      return parts.length > 0 ? `import ${hasValues ? '' : 'type '}{ ${parts.join(', ')} } from '${from}';` : '';
    });
    return lines.filter(Boolean).join('\n');
  }
}
