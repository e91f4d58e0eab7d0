import type { DependencyContainer } from 'tsyringe';
import { loadPropertiesLater } from '../config/property-store.js';
import type { AudioInputStream } from '../format/audio-input-stream.js';
import { countThisCopy } from '../lang/copies.js';
import { IllegalArgumentException } from '../lang/exceptions.js';
import { describeValue } from '../lang/java-lang.js';
import { undisposed } from '../registry/container-shim.js';
import { defaultRegistry, type ProviderRegistry } from '../registry/provider-registry.js';
import { registrationOf } from '../registry/registration.js';
import { ResourceProvider } from '../resources/resource-provider.js';
import { assembleSystem, type SystemMethods } from './assemble.js';
import type { AudioSystemInstance, Registration } from './audio-system-instance.js';
import { Conversions } from './conversions.js';
import { PcmConverter } from './pcm-converter.js';

function reloadProperties(): void {
  loadPropertiesLater(() => {
    // The one asked first loads last, so that its file is the one that stays.
    for (const provider of defaultRegistry.list(ResourceProvider).reverse()) provider.loadProperties();
  });
}

function startDefaultSystem(): SystemMethods & { registry: ProviderRegistry } {
  countThisCopy();
  defaultRegistry.add(registrationOf(PcmConverter));
  reloadProperties();
  return { ...assembleSystem(defaultRegistry), registry: defaultRegistry };
}

/** What `AudioSystem` stands for. It is marked as pure, so that a bundle which never uses it goes without it. */
export const defaultSystem = /* @__PURE__ */ startDefaultSystem();

/**
 * The default system's container, which descends from tsyringe's global one. Register a provider's dependencies here,
 * and list providers with `container.resolveAll(AudioFileReader.token)` and its like.
 */
export const container: DependencyContainer = /* @__PURE__ */ (() => defaultSystem.registry.container)();

/**
 * Adds a provider to the default system: an instance, a class, or a `(container) => provider` factory. It is built on
 * first use, once for each system that sees it. One that can't be built is passed over, with a warning.
 * @returns a function that removes it again.
 * @throws IllegalArgumentException if it doesn't extend one of the provider classes.
 */
export function registerProvider(provider: Registration): () => void {
  const registration = registrationOf(provider);
  if (registration.prototype instanceof ResourceProvider) reloadProperties();
  return defaultSystem.registry.add(registration);
}

/**
 * `toPcm` with the converters of another system than the default one.
 * @throws IllegalArgumentException if no converter of that system decodes it.
 */
export function toPcm(stream: AudioInputStream, system: AudioSystemInstance | undefined): AudioInputStream;
/**
 * A stream as plain samples: itself if it is PCM, float or G.711, else decoded at the best precision on offer.
 * @throws IllegalArgumentException if no converter decodes it.
 */
export function toPcm(stream: AudioInputStream): AudioInputStream;
export function toPcm(stream: AudioInputStream, system?: AudioSystemInstance): AudioInputStream {
  return conversionsOf(system).toPcm(stream);
}

/** The conversions of a system, or of the default one. `streams.map(toPcm)` passes an index, which stands for none. */
export function conversionsOf(system: AudioSystemInstance | undefined): Conversions {
  const owner = typeof system === 'object' && system ? system : defaultSystem.registry;
  if (owner.container) return undisposed(owner.container).resolve(Conversions);
  throw new IllegalArgumentException(`Expected a system from createAudioSystem, but got ${describeValue(system)}`);
}
