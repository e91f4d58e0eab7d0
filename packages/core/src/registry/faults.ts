import { IllegalArgumentException } from '../lang/exceptions.js';
import { describeError } from '../lang/java-lang.js';
import type { Provider } from './provider.js';

const reported = new WeakSet<object>();
const origins = new WeakMap<Provider, object>();

/** Notes what a provider was built from. Each system builds its own, and all of those count as one for the warning. */
export function noteOrigin(provider: Provider, registration: object): void {
  origins.set(provider, registration);
}

/** Warns, once for each provider, that it threw where it should have answered. */
export function reportFault(provider: Provider, error: unknown): void {
  const origin = origins.get(provider) ?? provider;
  if (reported.has(origin)) return;
  reported.add(origin);
  console.warn(`sampled: the provider ${provider.name} failed, and is passed over: ${describeError(error)}`);
}

/**
 * Asks a provider what it offers. One that throws offers `nothing`, so that the others are still asked.
 * @throws IllegalArgumentException as the provider does, since that is about the program's arguments or properties.
 */
export function ask<T>(provider: Provider, question: () => T, nothing: T): T {
  try {
    return question();
  } catch (error) {
    if (error instanceof IllegalArgumentException) throw error;
    reportFault(provider, error);
    return nothing;
  }
}
