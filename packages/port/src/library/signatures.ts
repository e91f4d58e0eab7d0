// Reads the declarations that javap prints.
import type { Constant } from '../parse/tree.js';
import { type ClassSymbol, type FieldSymbol, type MethodSymbol, newMethod } from '../resolve/symbols.js';
import {
  arrayOf,
  type ClassType,
  classType,
  type PrimitiveName,
  PRIMITIVES,
  type Type,
  type TypeVariable,
} from '../resolve/types.js';

const MODIFIERS = ['protected', 'static', 'final', 'abstract', 'default'];

export class SignatureReader {
  readonly #words: string[];
  readonly #variables: TypeVariable[];

  constructor(
    text: string,
    private readonly owner: ClassSymbol,
    private readonly classNamed: (name: string) => ClassSymbol,
  ) {
    this.#words = text.match(/\.\.\.|\[\]|[\w$]+(?:\.[\w$]+)*|\S/g)!;
    this.#variables = [...owner.typeParameters];
  }

  #take(word: string): boolean {
    return this.#words[0] === word && this.#words.shift() !== undefined;
  }

  #list<T>(item: () => T, separator = ','): T[] {
    const items = [item()];
    while (this.#take(separator)) items.push(item());
    return items;
  }

  #modifiers(): Set<string> {
    const modifiers = new Set<string>();
    while (MODIFIERS.includes(this.#words[0])) modifiers.add(this.#words.shift()!);
    return modifiers;
  }

  #object(): Type {
    return classType(this.classNamed('Object'));
  }

  #type(): Type {
    const name = this.#words.shift()!;
    if (name === '?') return this.#take('extends') || this.#take('super') ? this.#type() : this.#object();
    const args = this.#take('<') ? this.#list(() => this.#type()) : [];
    if (args.length > 0) this.#take('>');
    let type: Type =
      PRIMITIVES[name as PrimitiveName] ??
      this.#variables.findLast((variable) => variable.name === name) ??
      classType(this.classNamed(name), args);
    while (this.#take('[]') || this.#take('...')) type = arrayOf(type);
    return type;
  }

  /** Declares all the names first, since a bound may mention any of them. */
  #typeParameters(into: TypeVariable[]): void {
    if (this.#words[0] !== '<') return;
    let depth = 0;
    for (const [index, word] of this.#words.entries()) {
      depth += word === '<' ? 1 : word === '>' ? -1 : 0;
      if (depth === 0) break;
      if (depth === 1 && (word === '<' || word === ','))
        into.push({ kind: 'variable', name: this.#words[index + 1], bounds: [] });
    }
    this.#variables.push(...into);
    for (const variable of into) {
      this.#words.splice(0, 2);
      variable.bounds = this.#take('extends') ? this.#list(() => this.#type(), '&') : [this.#object()];
    }
    this.#take('>');
  }

  /** Fills in the owner's modifiers and type parameters, and gives its supertypes. */
  header(): ClassType[] {
    this.owner.modifiers = this.#modifiers();
    this.#words.splice(0, 2);
    this.#typeParameters(this.owner.typeParameters);
    const extended = this.#take('extends') ? this.#list(() => this.#type()) : [];
    const implemented = this.#take('implements') ? this.#list(() => this.#type()) : [];
    const hasSuperclass = this.owner.isObject || (this.owner.form !== 'interface' && extended.length > 0);
    return [...(hasSuperclass ? [] : [this.#object()]), ...extended, ...implemented] as ClassType[];
  }

  method(): MethodSymbol {
    const modifiers = this.#modifiers();
    const typeParameters: TypeVariable[] = [];
    this.#typeParameters(typeParameters);
    const isVarargs = this.#words.includes('...');
    const isConstructor = this.#words[1] === '(';
    const result = isConstructor ? PRIMITIVES.void : this.#type();
    const [name] = this.#words.splice(0, 2);
    return newMethod({
      role: isConstructor ? 'constructor' : 'method',
      name: isConstructor ? '<init>' : name,
      owner: this.owner,
      modifiers,
      isStatic: modifiers.has('static'),
      isAbstract: modifiers.has('abstract'),
      isVarargs,
      typeParameters,
      parameterTypes: this.#take(')') ? [] : this.#list(() => this.#type()),
      result,
    });
  }

  field(value: string | undefined): FieldSymbol {
    const modifiers = this.#modifiers();
    const type = this.#type();
    const [isStatic, isFinal] = [modifiers.has('static'), modifiers.has('final')];
    const constant = value === undefined ? undefined : parseConstant(value, type);
    return {
      kind: 'field',
      name: this.#words[0],
      type,
      owner: this.owner,
      modifiers,
      isStatic,
      isFinal,
      constant,
      uses: [],
      writes: [],
    };
  }
}

function parseConstant(text: string, type: Type): Constant | undefined {
  if (type.kind !== 'primitive') return undefined;
  if (type.name === 'boolean') return text === 'true';
  if (type.name === 'char') return text.includes('\\u') ? parseInt(text.slice(3), 16) : text.charCodeAt(1);
  if (type.name === 'long') return BigInt(text.slice(0, -1));
  return type.name === 'float' ? Math.fround(parseFloat(text)) : parseFloat(text);
}
