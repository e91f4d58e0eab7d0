/**
 * `instanceof` for a built-in class, which also holds for an object from another realm. A frame has built-in classes of
 * its own, and so has a test in Jest, where the errors, promises and Buffers of Node's modules fail `instanceof`.
 */
export function isBuiltIn<T>(value: unknown, type: { readonly name: string; readonly prototype: T }): value is T {
  return value instanceof (type as new () => T) || Object.prototype.toString.call(value) === `[object ${type.name}]`;
}
