/**
 * A kind of line: one of the line interfaces as a value, such as `Clip`, or a class that implements one. It takes the
 * place of Java's `Clip.class`.
 */
export interface LineClass<L> {
  /** The name of the interface or class. */
  readonly name: string;
  /** Lets TypeScript infer the type of the lines. */
  readonly prototype: L;
}

/** A line interface as a value. Any object that has the interface's methods is an instance of it. */
export interface LineInterface<L> extends LineClass<L> {
  /** Makes `instanceof` work. */
  [Symbol.hasInstance](value: unknown): value is L;
}

const parents = new Map<LineClass<unknown>, LineClass<unknown> | null>();

export function defineLineInterface<L, Members extends object>(
  name: string,
  parent: LineInterface<unknown> | null,
  isInstance: (value: object) => boolean,
  members: Members,
): LineInterface<L> & Readonly<Members> {
  // Assigned, not spread: a member may be a getter for a class that is not yet defined.
  const value = Object.assign(members, {
    name,
    prototype: {} as L,
    toString: () => `interface ${name}`,
    [Symbol.hasInstance]: (line: unknown): line is L =>
      typeof line === 'object' && line !== null && (!parent || line instanceof parent) && isInstance(line),
  });
  parents.set(value, parent);
  return Object.freeze(value) as LineInterface<L> & Members;
}

export function having(...methods: string[]): (value: object) => boolean {
  return (value) => methods.every((name) => typeof (value as Record<string, unknown>)[name] === 'function');
}

/** Whether every line of `child` is also one of `ancestor`. */
export function isAssignable(ancestor: LineClass<unknown>, child: LineClass<unknown>): boolean {
  if (ancestor === child) return true;
  const parent = parents.get(child);
  if (parent === undefined) return child.prototype instanceof (ancestor as LineInterface<unknown>);
  return parent !== null && isAssignable(ancestor, parent);
}

export function describeLineClass(lineClass: LineClass<unknown>): string {
  return `${parents.has(lineClass) ? 'interface' : 'class'} ${lineClass.name}`;
}
