import { IllegalArgumentException } from '../lang/exceptions.js';
import { describeError } from '../lang/java-lang.js';
import type { Provider } from './provider.js';

const reported = new WeakSet<Provider>();

/** Warns, once for each provider, that it threw where it should have answered. */
export function reportFault(provider: Provider, error: unknown): void {
  if (reported.has(provider)) return;
  reported.add(provider);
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
