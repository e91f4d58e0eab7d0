// Gives each member and variable its name in TypeScript. A name changes only where the old one is taken.
import type { Analysis } from '../analyse/index.js';
import { roleOf } from '../library/overrides.js';
import type { Node } from '../parse/walk.js';
import {
  type ClassSymbol,
  type MemberSymbol,
  type MethodSymbol,
  signatureOf,
  supportKeyOf,
  type VariableSymbol,
} from '../resolve/symbols.js';
import { describe, erase, sameType, type Type } from '../resolve/types.js';

const RESERVED = new Set(
  'arguments await debugger delete eval export function in let typeof undefined var with yield NaN Infinity Math'.split(
    ' ',
  ),
);
const SUBSTITUTES: Record<string, string> = {
  in: 'input',
  function: 'fn',
  arguments: 'args',
  var: 'variance',
  delete: 'remove',
};

export const lowerFirst = (name: string): string =>
  name.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (letters) => letters.toLowerCase());
export const upperFirst = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

export function unusedName(base: string, isTaken: (name: string) => boolean): string {
  let name = base;
  for (let count = 2; isTaken(name) || RESERVED.has(name); count++) name = base + count;
  return name;
}

const wordFor = (type: Type): string =>
  type.kind === 'array' ? `${wordFor(type.element)}s` : upperFirst(describe(erase(type)));

/** A name for an overload, from what tells its parameters from those of the one that keeps the name. */
function overloadName(method: MethodSymbol, first: MethodSymbol): string {
  const added = method.parameters.slice(first.parameterTypes.length);
  const differing = method.parameterTypes.filter(
    (type, index) => index < first.parameterTypes.length && !sameType(type, first.parameterTypes[index]),
  );
  if (differing.length > 0) return method.name + [...new Set(differing.map(wordFor))].join('');
  if (added.length > 0)
    return `${method.name}With${added
      .slice(0, 2)
      .map(({ name }) => upperFirst(name))
      .join('And')}`;
  return method.name + upperFirst(method.parameters.at(-1)?.name ?? 'default');
}

/** The overloads of a method of the library that are all one method in TypeScript. */
export function libraryOverloadsOf(method: MethodSymbol): MethodSymbol[] {
  const overridden = method.overrides.find(({ owner }) => !owner.source);
  if (!overridden || roleOf(method) || method.role !== 'method' || overridden.owner.isObject) return [];
  const all = method.owner
    .findMethods(method.name)
    .filter((other) => !other.owner.source && !other.isStatic && method.owner.supportFor(signatureOf(other)));
  const overloads = [...new Map(all.map((other) => [signatureOf(other), other])).values()];
  return overloads.length > 1 ? overloads : [];
}

/** The routine in whose text a lambda or a method of a local class stands. */
const routineAround = ({ enclosing, owner }: MethodSymbol): MethodSymbol | undefined => enclosing ?? owner.enclosing;

export class Names {
  readonly #members = new Map<MemberSymbol, string>();
  readonly #outerLinks = new Map<ClassSymbol, string>();
  /** The names in use in each class. A static one begins with a dot. */
  readonly #taken = new Map<ClassSymbol, Set<string>>();
  readonly #subclasses = new Map<ClassSymbol, ClassSymbol[]>();
  readonly #locals = new Map<MethodSymbol, Set<string>>();

  constructor(private readonly analysis: Analysis) {
    const classes = [...analysis.flows.program.classes].sort((a, b) => a.ancestors.length - b.ancestors.length);
    for (const symbol of classes) {
      this.#taken.set(symbol, new Set(inheritedFromLibrary(symbol)));
      for (const ancestor of symbol.ancestors)
        this.#subclasses.set(ancestor, [...(this.#subclasses.get(ancestor) ?? []), symbol]);
    }
    for (const symbol of classes) {
      // Of several overloads, the most overridden keeps the name, or else the shortest.
      const sizeOf = (method: MethodSymbol): number => analysis.flows.families.membersOf(method).length;
      const ranked = [...symbol.members.methods].sort(
        (a, b) => sizeOf(b) - sizeOf(a) || a.parameterTypes.length - b.parameterTypes.length,
      );
      for (const method of ranked) this.#nameMethod(method);
    }
    for (const symbol of classes) {
      for (const field of symbol.members.fields)
        this.#members.set(field, this.#claim([symbol], field.isStatic, field.name, `_${field.name}`));
      if (analysis.shapes.needsOuter(symbol)) this.#nameOuterLink(symbol);
    }
    for (const [routine, nodes] of analysis.flows.nodes) {
      const names = [...routine.parameters, ...nodes.flatMap(declaredBy)].map(({ name }) => name);
      for (let owner: MethodSymbol | undefined = routine; owner; owner = routineAround(owner)) {
        this.#locals.set(owner, new Set([...this.localsIn(owner), ...names]));
      }
    }
  }

  #nameOuterLink(symbol: ClassSymbol): void {
    const inherited = symbol.superclass?.outer === symbol.outer ? this.#outerLinks.get(symbol.superclass!) : undefined;
    const parameters = symbol.members.constructors.flatMap((constructor) =>
      constructor.parameters.map(({ name }) => name),
    );
    const base = lowerFirst(symbol.outer!.name);
    this.#outerLinks.set(
      symbol,
      inherited ??
        this.#claim([symbol], false, parameters.includes(base) || RESERVED.has(base) ? 'outer' : base, 'outer'),
    );
  }

  #claim(owners: ClassSymbol[], isStatic: boolean, name: string, otherwise: string): string {
    const sets = owners
      .flatMap((owner) => (isStatic && owner.form === 'interface' ? [owner] : this.#subclasses.get(owner)!))
      .map((subclass) => this.#taken.get(subclass)!);
    const key = (candidate: string): string => (isStatic ? `.${candidate}` : candidate);
    const isTaken = (candidate: string): boolean => sets.some((set) => set.has(key(candidate)));
    const claimed = isTaken(name) ? unusedName(otherwise, isTaken) : name;
    for (const set of sets) set.add(key(claimed));
    return claimed;
  }

  #nameMethod(method: MethodSymbol): void {
    const { families } = this.analysis.flows;
    const family = families.membersOf(method);
    if (this.#members.has(family[0]) || this.isPlainAccessor(method)) return;
    const overloads = libraryOverloadsOf(method);
    const role = roleOf(method);
    const isFixed =
      overloads.length === 0 && (families.libraryMethodsOf(method).length > 0 || (!method.node && method.isStatic));
    const first =
      overloads[0] ??
      method.owner
        .findMethods(method.name)
        .find((other) => other !== method && this.#members.get(families.headOf(other)) === method.name);
    const owners = family.filter(({ role: kind }) => kind === 'method').map(({ owner }) => owner);
    const otherwise =
      overloads.length > 0
        ? `${method.name}For${method.parameterTypes.slice(0, 1).map(wordFor).join('') || 'All'}`
        : overloadName(method, first ?? { ...method, parameterTypes: [] });
    this.#members.set(
      family[0],
      role?.name ?? (isFixed ? method.name : this.#claim(owners, method.isStatic, method.name, otherwise)),
    );
  }

  /** Whether a record's accessor is replaced by its field. */
  isPlainAccessor(method: MethodSymbol): boolean {
    return method.accessed !== undefined && method.overrides.length === 0;
  }

  ofMethod(method: MethodSymbol): string {
    return this.#members.get(this.analysis.flows.families.headOf(method)) ?? method.name;
  }

  ofVariable(variable: VariableSymbol): string {
    if (variable.kind === 'field') return this.#members.get(variable) ?? variable.name;
    if (!RESERVED.has(variable.name)) return variable.name;
    let outermost = variable.routine;
    while (routineAround(outermost)) outermost = routineAround(outermost)!;
    const isTaken = (name: string): boolean => this.localsIn(outermost).has(name);
    const substitute = SUBSTITUTES[variable.name];
    return substitute && !isTaken(substitute) ? substitute : unusedName(`${variable.name}Value`, isTaken);
  }

  /** The static method that makes an object of an interface from a lambda. */
  factoryOf(symbol: ClassSymbol): string {
    return unusedName('from', (name) => this.#taken.get(symbol)!.has(`.${name}`));
  }

  /** The field through which an object of an inner class reaches the outer one. */
  outerLinkOf(symbol: ClassSymbol): string {
    return this.#outerLinks.get(symbol) ?? 'outer';
  }

  /** The names of the variables of a routine, and of the lambdas and classes in it. */
  localsIn(routine: MethodSymbol): Set<string> {
    return this.#locals.get(routine) ?? new Set();
  }
}

function declaredBy(node: Node): { name: string }[] {
  if (node.kind === 'variables') return node.declarators;
  if (node.kind === 'forEach') return [node.variable];
  if (node.kind === 'instanceof') return node.binding ? [node.binding] : [];
  return node.kind === 'try'
    ? [...node.resources.flatMap(({ variable }) => variable ?? []), ...node.catches.map(({ parameter }) => parameter)]
    : [];
}

function inheritedFromLibrary(symbol: ClassSymbol): string[] {
  const library = symbol.ancestors.filter(({ source, isObject }) => !source && !isObject);
  const members = library.flatMap(({ members: { fields, methods } }) =>
    [...fields, ...methods].filter((member) => symbol.supportFor(supportKeyOf(member)) || !member.isStatic),
  );
  const names = members.map(({ name, isStatic }) => (isStatic ? `.${name}` : name));
  return [
    'constructor',
    'toString',
    'equals',
    'hashCode',
    'then',
    'valueOf',
    '.prototype',
    '.name',
    ...(symbol.form === 'enum' ? ['.values', '.valueOf'] : []),
    ...names,
    ...library.flatMap(({ binding }) => binding?.reserved ?? []),
  ];
}
