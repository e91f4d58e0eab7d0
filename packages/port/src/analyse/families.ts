import type { MethodSymbol, Program } from '../resolve/symbols.js';

/** Groups each method of the program with those that override it or that it overrides, since they share one signature. */
export class Families {
  readonly #members = new Map<MethodSymbol, MethodSymbol[]>();

  constructor({ routines }: Program) {
    for (const routine of routines) {
      for (const overridden of routine.overrides) if (overridden.owner.source) this.join(overridden, routine);
    }
  }

  join(a: MethodSymbol, b: MethodSymbol): void {
    const joined = [...new Set([...this.membersOf(a), ...this.membersOf(b)])];
    for (const member of joined) this.#members.set(member, joined);
  }

  membersOf(method: MethodSymbol): MethodSymbol[] {
    return this.#members.get(method) ?? [method];
  }

  /** The member that stands for the whole family. */
  headOf(method: MethodSymbol): MethodSymbol {
    return this.membersOf(method)[0];
  }

  /** The methods of the library that the family overrides. */
  libraryMethodsOf(method: MethodSymbol): MethodSymbol[] {
    return this.membersOf(method).flatMap(({ overrides }) => overrides.filter(({ owner }) => !owner.source));
  }
}
