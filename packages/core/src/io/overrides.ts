import { IllegalStateException } from '../lang/exceptions.js';

/** The methods of a stream base class that a subclass must treat specially. */
export interface OverrideRules {
  /** The one generator that all data goes through. */
  readonly dataMethod: string;
  /** Methods that the library never calls, each with the generator to override instead. */
  readonly entryPoints: Readonly<Record<string, string>>;
  /** Methods that move or show the position without calling the data method. */
  readonly shortcuts: readonly string[];
}

type Methods = Record<string, unknown>;

/** For each class that has been checked, the prototype that its streams get. */
const checkedPrototypes = /* @__PURE__ */ new WeakMap<object, object>();

/** How many prototypes lie between an object and the one that defines a method. Infinity if none does. */
function depthOf(object: object | null, method: string): number {
  if (!object) return Infinity;
  return Object.hasOwn(object, method) ? 0 : 1 + depthOf(Object.getPrototypeOf(object) as object | null, method);
}

const isAsync = (method: unknown): boolean => Object.prototype.toString.call(method).startsWith('[object Async');

function refuseWrongOverrides(prototype: Methods, base: Methods, rules: OverrideRules): void {
  const className = prototype.constructor.name;
  for (const [name, generator] of Object.entries(rules.entryPoints)) {
    if (prototype[name] !== base[name]) {
      throw new IllegalStateException(
        `${className} overrides ${name}(), which the library would bypass. ` +
          `Override the generator *${generator} instead: every overload and Sync method goes through it.`,
      );
    }
    if (isAsync(prototype[generator.slice(0, generator.indexOf('('))])) {
      throw new IllegalStateException(
        `${className} makes ${generator} async, but it must be the generator *${generator}. ` +
          'In place of `await promise`, write `yield* waitFor(() => promise)`.',
      );
    }
  }
}

/** A shortcut that a class inherits knows nothing of a data method that was overridden later, so the base's is used. */
function withoutStaleShortcuts(prototype: Methods, base: Methods, rules: OverrideRules): object {
  const dataDepth = depthOf(prototype, rules.dataMethod);
  const stale = rules.shortcuts.filter(
    (name) => prototype[name] !== base[name] && depthOf(prototype, name) > dataDepth,
  );
  if (stale.length === 0) return prototype;
  const descriptors = stale.map((name) => [name, Object.getOwnPropertyDescriptor(base, name)]);
  return Object.create(prototype, Object.fromEntries(descriptors) as PropertyDescriptorMap) as object;
}

/** Makes sure that nothing bypasses a subclass's data method, and refuses an override that would itself be bypassed. */
export function enforceOverrideRules(stream: object, base: object, rules: OverrideRules): void {
  const prototype = Object.getPrototypeOf(stream) as Methods;
  let checked = checkedPrototypes.get(prototype);
  if (!checked) {
    refuseWrongOverrides(prototype, base as Methods, rules);
    checked = withoutStaleShortcuts(prototype, base as Methods, rules);
    checkedPrototypes.set(prototype, checked);
  }
  if (checked !== prototype) Object.setPrototypeOf(stream, checked);
}
