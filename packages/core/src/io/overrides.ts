import { IllegalStateException } from '../lang/exceptions.js';

/** How many prototypes lie between an object and the one that defines a method. */
function depthOf(object: object, method: string): number {
  let depth = 0;
  for (let level = object; !Object.hasOwn(level, method); level = Object.getPrototypeOf(level) as object) depth++;
  return depth;
}

/** The methods of a stream base class that a subclass must treat specially. */
interface OverrideRules {
  /** The one method that all data goes through. */
  readonly funnel: string;
  /** Methods that the library never calls, each with the one to override instead. */
  readonly entryPoints: Readonly<Record<string, string>>;
  /** Methods that go round the funnel. */
  readonly shortcuts: readonly string[];
}

/** Makes sure that nothing bypasses a subclass's funnel, and refuses an override that would itself be bypassed. */
export function enforceOverrideRules(stream: object, base: object, rules: OverrideRules): void {
  const methods = stream as Record<string, unknown>;
  const baseMethods = base as Record<string, unknown>;
  for (const name in rules.entryPoints) {
    if (methods[name] !== baseMethods[name]) {
      throw new IllegalStateException(
        `${stream.constructor.name} overrides ${name}(), which the library would bypass. ` +
          `Override the generator *${rules.entryPoints[name]} instead: every overload and twin goes through it.`,
      );
    }
  }
  const funnelDepth = depthOf(stream, rules.funnel);
  for (const name of rules.shortcuts) {
    // An inherited shortcut knows nothing of a funnel that was overridden later.
    if (methods[name] !== baseMethods[name] && depthOf(stream, name) > funnelDepth) {
      Object.defineProperty(stream, name, { value: baseMethods[name], writable: true, configurable: true });
    }
  }
}
