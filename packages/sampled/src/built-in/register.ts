import { type container, registerProvider } from '@sampled/core';

type Registration = Parameters<typeof registerProvider>[0];
type AnyProvider = Extract<Registration, { priority: number }>;

/** The providers of one file type or codec. */
export type Providers = readonly Registration[];

/** Builds a provider that needs more than services. */
export type Factory = (from: typeof container) => AnyProvider;

/** A factory that builds a provider from the services that these tokens name, in the order of its parameters. */
export function injected<Services extends unknown[]>(
  Provider: new (...services: Services) => AnyProvider,
  ...tokens: { [I in keyof Services]: new (...args: never[]) => Services[I] }
): Registration {
  return (from: typeof container) => new Provider(...(tokens.map((token) => from.resolve(token as never)) as Services));
}

const registered = new Set<Providers>();

/**
 * Registers groups of providers in this order, except those that another entry point has registered already. An entry
 * point calls this itself, because a bundler may change the order in which the modules that it imports are run.
 */
export function registerBuiltIns(...groups: Providers[]): void {
  for (const group of groups) {
    if (!registered.has(group)) for (const provider of group) registerProvider(provider);
    registered.add(group);
  }
}
