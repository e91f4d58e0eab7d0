import { ClassSymbol, type Members, signatureOf } from '../resolve/symbols.js';
import { BOXES, type ClassType, classType, type Type } from '../resolve/types.js';
import { type ClassEntry, parseSupport, qualify, type Table } from './entries.js';
import { SignatureReader } from './signatures.js';

const NO_MEMBERS: Members = { fields: [], methods: [], constructors: [] };

const simpleNameOf = (name: string): string => name.split(/[.$]/).at(-1)!;

/** The classes of the JDK that the table knows. Names are javap's, with `$` before that of a nested class. */
export class Library {
  readonly #loaded = new Map<string, ClassSymbol>();

  constructor(private readonly table: Table) {}

  find(name: string): ClassSymbol | undefined {
    return Object.hasOwn(this.table, name) ? this.get(name) : undefined;
  }

  /** A class that the table lacks comes back marked as missing. */
  get(name: string): ClassSymbol {
    return (
      this.#loaded.get(name) ??
      (Object.hasOwn(this.table, name) ? this.#load(name, this.table[name]) : this.#missing(name))
    );
  }

  /** The type of a class of java.lang. */
  lang(simpleName: string, ...args: Type[]): ClassType {
    return classType(this.get(`java.lang.${simpleName}`), args);
  }

  box(type: Type): Type {
    return type.kind === 'primitive' ? classType(this.get(BOXES[type.name])) : type;
  }

  #missing(name: string): ClassSymbol {
    const symbol = new ClassSymbol(simpleNameOf(name), name, 'class', {
      supertypes: () => [this.lang('Object')],
      members: () => NO_MEMBERS,
      nested: () => undefined,
    });
    symbol.isMissing = true;
    this.#loaded.set(name, symbol);
    return symbol;
  }

  #load(name: string, entry: ClassEntry): ClassSymbol {
    const form = /\binterface\b/.test(entry.header)
      ? 'interface'
      : /extends Enum</.test(entry.header)
        ? 'enum'
        : 'class';
    const symbol: ClassSymbol = new ClassSymbol(simpleNameOf(name), name, form, {
      supertypes: () => supertypes,
      members: () => this.#members(symbol, entry),
      nested: (inner) => this.find(`${name}$${inner}`),
    });
    symbol.binding = entry.binding;
    this.#loaded.set(name, symbol);
    const supertypes = this.#reader(entry.header, symbol).header();
    return symbol;
  }

  #reader(text: string, owner: ClassSymbol): SignatureReader {
    return new SignatureReader(text, owner, (name) => this.get(qualify(name)));
  }

  #members(symbol: ClassSymbol, entry: ClassEntry): Members {
    const members: Members = { fields: [], methods: [], constructors: [] };
    for (const [declaration, support] of entry.members.map(parseSupport)) {
      const [head, value] = declaration.split(' = ');
      if (head.includes('(')) {
        const method = this.#reader(head, symbol).method();
        (method.role === 'constructor' ? members.constructors : members.methods).push(method);
        symbol.support.set(signatureOf(method), support);
      } else {
        members.fields.push(this.#reader(head, symbol).field(value));
        symbol.support.set(members.fields.at(-1)!.name, support);
      }
    }
    for (const [signature, support] of (entry.inherited ?? []).map(parseSupport))
      symbol.support.set(signature, support);
    return members;
  }
}
