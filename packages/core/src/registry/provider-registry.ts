import { globalContainer } from '#tsyringe';
import type { DependencyContainer, InjectionToken } from 'tsyringe';
import { getSoundProperty } from '../config/property-store.js';
import { SoundProperties } from '../config/sound-properties.js';
import { describeError } from '../lang/java-lang.js';
import { serveProviderTokens, undisposed, watchDisposal } from './container-shim.js';
import { noteOrigin } from './faults.js';
import type { Kind, Provider } from './provider.js';
import { type Registration, requireProvider } from './registration.js';

/** The registry that built each provider from a class or a factory. */
const builders = new WeakMap<Provider, ProviderRegistry>();

/** The providers of one audio system, and the container that they get their collaborators from. */
export class ProviderRegistry {
  /** The system's container. */
  readonly container: DependencyContainer;
  readonly properties: SoundProperties;
  /** The parent of `container`. It holds the system's services, so that they outlast `reset` and `dispose`. */
  readonly #services: DependencyContainer;
  readonly #parent: ProviderRegistry | null;
  readonly #registrations = new Set<Registration>();
  /** Null while a provider is being built, since its constructor may use the system, and after that has failed. */
  readonly #built = new WeakMap<Registration, Provider | null>();

  constructor(parent: ProviderRegistry | null, lookUpProperty: (key: string) => string | null) {
    this.#parent = parent;
    this.#services = undisposed(parent?.container ?? globalContainer).createChildContainer();
    this.container = this.#services.createChildContainer();
    this.properties = this.offer(SoundProperties, new SoundProperties(lookUpProperty));
    serveProviderTokens(this.container, this);
    watchDisposal(this.container, this.#services);
  }

  /** Makes the container resolve a token to one of the system's services. */
  offer<T>(token: InjectionToken<T>, service: T): T {
    this.#services.registerInstance(token, service);
    return service;
  }

  /** Adds a provider, and returns the function that removes it. */
  add(registration: Registration): () => void {
    this.#registrations.add(registration);
    return () => void this.#registrations.delete(registration);
  }

  /** The providers of a kind in the order of their registration, the inherited ones first. */
  registered<P extends Provider>(kind: Kind<P>): P[] {
    return this.#standingRegistrations()
      .filter(({ prototype }) => !prototype || prototype instanceof kind || prototype === kind.prototype)
      .map((registration) => this.#instanceOf(registration))
      .filter((provider): provider is P => provider instanceof kind);
  }

  /** The providers of a kind in asking order: those that the property `key` names, then by priority, then the latest. */
  list<P extends Provider>(kind: Kind<P>, key?: string): P[] {
    const setting = (key && this.properties.getProperty(key)) ?? '';
    const preferred = setting.split(',').map((name) => name.trim());
    const rank = ({ name }: P): number =>
      name && preferred.includes(name) ? preferred.indexOf(name) : preferred.length;
    return this.registered(kind)
      .reverse()
      .sort((a, b) => rank(a) - rank(b) || b.priority - a.priority);
  }

  #standingRegistrations(): Registration[] {
    for (const registration of this.#registrations) {
      if (registration.isWithdrawn?.()) this.#registrations.delete(registration);
    }
    return [...(this.#parent ? this.#parent.#standingRegistrations() : []), ...this.#registrations];
  }

  #instanceOf(registration: Registration): Provider | null {
    if (!this.#built.has(registration)) {
      this.#built.set(registration, null);
      this.#built.set(registration, this.#build(registration));
    }
    return this.#built.get(registration) ?? null;
  }

  #build(registration: Registration): Provider | null {
    try {
      const provider = requireProvider(registration.build(undisposed(this.container)));
      if (provider !== registration.prototype && !builders.has(provider)) {
        builders.set(provider, this);
        noteOrigin(provider, registration);
      }
      return provider;
    } catch (error) {
      // A program may make a system for each request, and each one builds the inherited providers.
      if (!registration.hasFailed) {
        console.warn(
          `sampled: the provider ${registration.name} could not be built, and is passed over: ${describeError(error)}`,
        );
      }
      registration.hasFailed = true;
      return null;
    }
  }
}

/** The providers of `AudioSystem`. */
export const defaultRegistry = /* @__PURE__ */ new ProviderRegistry(null, getSoundProperty);

/** The registry that built a provider. One that the program built itself belongs to the default system. */
export function registryOf(provider: Provider): ProviderRegistry {
  return builders.get(provider) ?? defaultRegistry;
}
