// Java loads a class when it is first used, and JavaScript runs each module from the top. This finds an order that works.
import { calleeOf, isMain, variableOf } from '../analyse/flows.js';
import type { Analysis } from '../analyse/index.js';
import { routinesRunBy } from '../analyse/initializers.js';
import type { Unit } from '../parse/tree.js';
import type { Node } from '../parse/walk.js';
import { constantOfVariable } from '../resolve/constants.js';
import type { ClassSymbol } from '../resolve/symbols.js';
import { classOf } from '../resolve/types.js';

/** The class at the top of a module in whose text a class stands. Member classes move out, and local ones stay. */
export function hostOf(symbol: ClassSymbol): ClassSymbol {
  if (symbol.enclosing) return hostOf(symbol.outer!);
  return symbol.outer && hostOf(symbol.outer) !== symbol.outer ? hostOf(symbol.outer) : symbol;
}

/** The class of the program that a node names when it runs. */
function classNamedBy(node: Node): ClassSymbol | undefined {
  const member = variableOf(node) ?? calleeOf(node);
  const isNamed = member && 'owner' in member && (member.isStatic || node.kind === 'new');
  const symbol = isNamed
    ? member.owner
    : 'of' in node && typeof node.of === 'object'
      ? classOf(node.of)
      : node.kind === 'lambda'
        ? classOf(node.type)
        : undefined;
  return symbol?.source ? hostOf(symbol) : undefined;
}

/** What a class's static initializers need. */
interface Needs {
  /** The classes that have to be defined, and those whose static fields have to be set. */
  defined: Set<ClassSymbol>;
  initialized: Set<ClassSymbol>;
  /** Whether they run code outside the class that names the class, which until its end has no name there. */
  isNamedFromOutside: boolean;
}

export class Layout {
  readonly #classes: ClassSymbol[];
  readonly #homes = new Map<Unit, Unit>();
  readonly #needs = new Map<ClassSymbol, Needs>();
  readonly #deferred = new Set<ClassSymbol>();
  readonly #inlined = new Set<Node>();
  readonly #imports = new Map<Unit, Set<Unit>>();
  #order: ClassSymbol[] = [];

  constructor(private readonly analysis: Analysis) {
    const { program, nodes } = analysis.flows;
    this.#classes = program.classes.filter((symbol) => hostOf(symbol) === symbol);
    for (const unit of program.units) this.#imports.set(unit, new Set());
    const note = (user: ClassSymbol, used: ClassSymbol | undefined): unknown =>
      used?.source && this.#imports.get(user.source!.unit)!.add(used.source.unit);
    for (const [{ owner }, inside] of nodes) for (const node of inside) note(owner, classNamedBy(node));
    for (const symbol of program.classes)
      for (const ancestor of symbol.ancestors) if (!analysis.shapes.staysInterface(ancestor)) note(symbol, ancestor);
    for (const symbol of this.#classes) this.#needs.set(symbol, this.#needsOf(symbol));
    while (this.#mergeOneCycle());
    for (const symbol of this.#classes) if (this.#needs.get(symbol)!.isNamedFromOutside) this.#deferred.add(symbol);
    while (!this.#sort());
  }

  /** Whether one module imports another, directly or not. */
  #leadsTo(from: Unit, to: Unit): boolean {
    const reached = new Set([this.homeOf(from)]);
    for (const home of reached) {
      for (const [unit, imported] of this.#imports)
        if (this.homeOf(unit) === home) for (const other of imported) reached.add(this.homeOf(other));
    }
    return reached.has(this.homeOf(to));
  }

  /** Whether a class of another module may not be there yet when this one loads. The program's only `main` loads last. */
  #mayComeLater(needed: ClassSymbol, user: ClassSymbol): boolean {
    const [theirs, ours] = [needed, user].map(({ source }) => this.homeOf(source!.unit));
    const mains = this.analysis.flows.program.routines.filter(isMain);
    const loadsLast = mains.length === 1 && this.homeOf(mains[0].owner.source!.unit) === ours;
    return theirs !== ours && !loadsLast && this.#leadsTo(theirs, ours);
  }

  #needsOf(symbol: ClassSymbol): Needs {
    const { flows } = this.analysis;
    const needs: Needs = { defined: new Set(), initialized: new Set(), isNamedFromOutside: false };

    for (const routine of routinesRunBy([symbol.initializers!.static], flows)) {
      for (const node of flows.nodes.get(routine) ?? []) {
        const [named, variable] = [classNamedBy(node), variableOf(node)];
        const isConstant = variable !== undefined && constantOfVariable(variable) !== undefined;
        if (named && isConstant && routine === symbol.initializers!.static && this.#mayComeLater(named, symbol))
          this.#inlined.add(node);
        else if (named === symbol) needs.isNamedFromOutside ||= hostOf(routine.owner) !== symbol;
        else if (named) {
          needs.defined.add(named);
          if (!isConstant && (variable || named.form === 'enum')) needs.initialized.add(named);
        }
      }
    }
    return needs;
  }

  #baseOf(symbol: ClassSymbol): ClassSymbol[] {
    return symbol.superclass?.source ? [symbol.superclass] : [];
  }

  /** Files that need each other while they load can only be one module. */
  #mergeOneCycle(): boolean {
    for (const symbol of this.#classes) {
      const needed = [...this.#baseOf(symbol), ...this.#needs.get(symbol)!.defined].find((other) =>
        this.#mayComeLater(other, symbol),
      );
      if (!needed) continue;
      this.#homes.set(this.homeOf(symbol.source!.unit), this.homeOf(needed.source!.unit));
      return true;
    }
    return false;
  }

  /** Puts each class after those that it needs. At a cycle it defers one class's initializers, and gives false. */
  #sort(): boolean {
    const order = new Set<ClassSymbol>();
    const path: ClassSymbol[] = [];
    const defer = (symbol: ClassSymbol): false => (this.#deferred.add(symbol), false);
    const visit = (symbol: ClassSymbol): boolean => {
      if (order.has(symbol)) return true;
      const { defined, initialized } = this.#needs.get(symbol)!;
      const isNear = (other: ClassSymbol): boolean =>
        this.homeOf(other.source!.unit) === this.homeOf(symbol.source!.unit);
      const isEager = !this.#deferred.has(symbol);
      if (path.includes(symbol)) {
        const cycle = path
          .slice(path.indexOf(symbol))
          .filter((other) => !this.#deferred.has(other) && this.#needs.get(other)!.defined.size > 0);
        return defer(cycle.find(({ form }) => form !== 'enum') ?? cycle[0]);
      }
      if (isEager && [...initialized].some((other) => isNear(other) && this.#deferred.has(other))) return defer(symbol);
      path.push(symbol);
      if (![...this.#baseOf(symbol), ...(isEager ? defined : [])].filter(isNear).every(visit)) return false;
      order.add(path.pop()!);
      return true;
    };
    const isSorted = this.#classes.every(visit);
    this.#order = [...order];
    return isSorted;
  }

  /** The file whose module holds the classes of this one. */
  homeOf(unit: Unit): Unit {
    const home = this.#homes.get(unit);
    return home ? this.homeOf(home) : unit;
  }

  /** The classes at the top of a module, in the order in which they are written. */
  classesOf(unit: Unit): ClassSymbol[] {
    return this.#order.filter(({ source }) => this.homeOf(source!.unit) === unit);
  }

  /** Whether a class's static fields are set at the end of its module. */
  isDeferred(symbol: ClassSymbol): boolean {
    return this.#deferred.has(symbol);
  }

  /** Those classes of a module, each after the ones whose fields it reads. */
  deferredIn(unit: Unit): ClassSymbol[] {
    const deferred = this.classesOf(unit).filter((symbol) => this.isDeferred(symbol));
    const entered = new Set<ClassSymbol>();
    const visit = (symbol: ClassSymbol): ClassSymbol[] =>
      entered.has(symbol) || !deferred.includes(symbol)
        ? []
        : (entered.add(symbol), [...[...this.#needs.get(symbol)!.initialized].flatMap(visit), symbol]);
    return deferred.flatMap(visit);
  }

  /** Whether a constant is written as its value, because its module may not have loaded yet. */
  isInlined(node: Node): boolean {
    return this.#inlined.has(node);
  }
}
