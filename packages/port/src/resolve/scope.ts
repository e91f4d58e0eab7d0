import type { Library } from '../library/library.js';
import type { Declarator, Expression, TypeNode, TypeParameterNode, Unit } from '../parse/tree.js';
import type { ClassSymbol, LocalSymbol, MethodSymbol, Program, VariableSymbol } from './symbols.js';
import { arrayOf, classType, PRIMITIVES, type Type, type TypeVariable } from './types.js';

/** What all scopes of a program share. */
export interface World {
  library: Library;
  program: Program;
  /** The program's top-level classes, by qualified name. */
  topLevel: Map<string, ClassSymbol>;
  /** The scope inside each class of the program. */
  scopes: Map<ClassSymbol, Scope>;
}

/** The names that are visible at one place in a file. */
export class Scope {
  readonly #locals = new Map<string, LocalSymbol>();
  readonly #types = new Map<string, ClassSymbol | TypeVariable>();
  /** Set on the scope of a class's body. */
  class?: ClassSymbol;
  /** The routine whose code this is. */
  routine!: MethodSymbol;
  /** What a `return` here converts its value to, and what collects the types of the values. */
  returns?: { expected: Type; found: Type[] };
  /** What a `yield` here is expected to give, and what collects the values. */
  yields?: { expected: Type | undefined; values: Expression[] };

  constructor(
    readonly world: World,
    readonly unit: Unit,
    private readonly parent?: Scope,
  ) {
    if (parent) ({ routine: this.routine, returns: this.returns, yields: this.yields } = parent);
  }

  get library(): Library {
    return this.world.library;
  }

  child(): Scope {
    return new Scope(this.world, this.unit, this);
  }

  /** The classes around this place, the innermost first. */
  get classes(): ClassSymbol[] {
    return [...(this.class ? [this.class] : []), ...(this.parent?.classes ?? [])];
  }

  declare(declarator: Declarator, type: Type): LocalSymbol {
    const { name } = declarator;
    const local: LocalSymbol = {
      kind: 'local',
      name,
      type,
      isFinal: false,
      declarator,
      routine: this.routine,
      uses: [],
      writes: [],
    };
    declarator.symbol = local;
    this.add(local);
    return local;
  }

  add(local: LocalSymbol): void {
    this.#locals.set(local.name, local);
  }

  addType(type: ClassSymbol | TypeVariable): void {
    this.#types.set(type.name, type);
  }

  /** Declares type parameters. Their bounds are resolved when they are first asked for, once all classes are known. */
  declareTypeParameters(nodes: TypeParameterNode[]): TypeVariable[] {
    return nodes.map(({ name, bounds: boundNodes }) => {
      let bounds: Type[] | undefined;
      const resolve = (): Type[] =>
        boundNodes.length > 0 ? boundNodes.map((node) => this.typeOf(node)) : [this.library.lang('Object')];
      const variable: TypeVariable = {
        kind: 'variable',
        name,
        get bounds() {
          return (bounds ??= resolve());
        },
      };
      this.addType(variable);
      return variable;
    });
  }

  /** A variable, and for a field the class around this place that has it. */
  findVariable(name: string): { variable: VariableSymbol; within?: ClassSymbol } | undefined {
    const local = this.#locals.get(name);
    if (local) return { variable: local };
    const field = this.class?.findField(name);
    if (field) return { variable: field, within: this.class };
    if (this.parent) return this.parent.findVariable(name);
    const imported = this.staticImports(name)
      .map((symbol) => symbol.findField(name))
      .find(Boolean);
    return imported && { variable: imported };
  }

  /** The classes from which a static import may bring this name. */
  staticImports(name: string): ClassSymbol[] {
    return this.unit.imports
      .filter(({ isStatic, isWildcard, names }) => isStatic && (isWildcard || names.at(-1) === name))
      .map(({ names, isWildcard }) => (isWildcard ? names : names.slice(0, -1)))
      .map((names) => this.findQualified(names) ?? this.library.get(names.join('.')));
  }

  findType(name: string): ClassSymbol | TypeVariable | undefined {
    const found = this.#types.get(name) ?? this.class?.findNested(name);
    return found ?? (this.parent ? this.parent.findType(name) : this.#findImported(name));
  }

  #findImported(name: string): ClassSymbol | undefined {
    const { imports, packageName } = this.unit;
    const single = imports.find(({ isWildcard, names }) => !isWildcard && names.at(-1) === name);
    if (single)
      return (
        this.findQualified(single.names) ?? (single.isStatic ? undefined : this.library.get(single.names.join('.')))
      );
    const packages = [
      packageName ? packageName.split('.') : [],
      ...imports.filter(({ isWildcard }) => isWildcard).map(({ names }) => names),
    ];
    return [...packages, ['java', 'lang']].map((names) => this.findQualified([...names, name])).find(Boolean);
  }

  /** A class by its full name. */
  findQualified(names: string[]): ClassSymbol | undefined {
    for (let count = 1; count <= names.length; count++) {
      const name = names.slice(0, count).join('.');
      const top = this.world.topLevel.get(name) ?? this.library.find(name);
      if (top)
        return names.slice(count).reduce<ClassSymbol | undefined>((outer, inner) => outer?.findNested(inner), top);
    }
    return undefined;
  }

  typeOf(node: TypeNode): Type {
    if (node.kind === 'primitive') return PRIMITIVES[node.name];
    if (node.kind === 'array') return arrayOf(this.typeOf(node.element));
    if (node.kind === 'wildcard') return node.bound ? this.typeOf(node.bound) : this.library.lang('Object');
    const [first, ...rest] = node.names;
    const start = this.findType(first);
    if (start && 'kind' in start) return start;
    const symbol = start
      ? rest.reduce(
          (outer, inner) => outer.findNested(inner) ?? this.library.get(`${outer.qualifiedName}$${inner}`),
          start,
        )
      : (this.findQualified(node.names) ?? this.library.get(node.names.join('.')));
    return classType(
      symbol,
      node.args?.map((arg) => this.typeOf(arg)),
    );
  }
}
