/** Puts methods on one object, in front of those of its class, and returns the function that takes them off. */
export function overlay<T extends object>(object: T, methods: Partial<T>): () => void {
  const previous = Object.keys(methods).map((name) => [name, Object.getOwnPropertyDescriptor(object, name)] as const);
  Object.assign(object, methods);
  return () => {
    for (const [name, descriptor] of previous.reverse()) {
      if (descriptor) Object.defineProperty(object, name, descriptor);
      else Reflect.deleteProperty(object, name);
    }
  };
}
