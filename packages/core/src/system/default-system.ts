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
 * The default audio system's dependency injection container, which is a child of tsyringe's global container. Register
 * your providers' dependencies here. To list the providers of one kind, pass its token, as in
 * `container.resolveAll(AudioFileReader.token)`.
 */
export const container: DependencyContainer = /* @__PURE__ */ (() => defaultSystem.registry.container)();

/**
 * Adds a provider to the default audio system. A provider extends {@link AudioFileReader}, {@link AudioFileWriter},
 * {@link FormatConversionProvider}, {@link MixerProvider} or {@link ResourceProvider}.
 *
 * Pass an instance, a class, or a factory of the form `(container) => provider`. A class or a factory is built on first
 * use, once for each system that uses it. If building it fails, the provider is skipped with a warning.
 * @returns a function that removes the provider.
 * @throws IllegalArgumentException if the provider doesn't extend one of those classes.
 *
 * @example
 * ```ts
 * import { AudioFileFormat, AudioFileWriter, AudioSystem, registerProvider, transfer } from 'sampled';
 * import type { AudioFileOutput, AudioInputStream } from 'sampled';
 *
 * const RAW = new AudioFileFormat.Type('RAW', 'raw');
 *
 * class RawWriter extends AudioFileWriter {
 *   getAudioFileTypes() {
 *     return [RAW];
 *   }
 *
 *   *writeTo(stream: AudioInputStream, _type: AudioFileFormat.Type, output: AudioFileOutput) {
 *     yield* transfer(stream, output);
 *   }
 * }
 *
 * const remove = registerProvider(RawWriter);
 * console.log(AudioSystem.isFileTypeSupported(RAW)); // true
 * remove();
 * console.log(AudioSystem.isFileTypeSupported(RAW)); // false
 * ```
 */
export function registerProvider(provider: Registration): () => void {
  const registration = registrationOf(provider);
  if (registration.prototype instanceof ResourceProvider) reloadProperties();
  return defaultSystem.registry.add(registration);
}

/**
 * Decodes a stream to uncompressed samples, with the converters of the given audio system.
 * @throws IllegalArgumentException if no converter of that system decodes the stream.
 */
export function toPcm(stream: AudioInputStream, system: AudioSystemInstance | undefined): AudioInputStream;
/**
 * Decodes a stream to uncompressed samples, at the best precision that its decoder offers. A stream that is already
 * PCM, float or G.711 is returned as it is.
 * @throws IllegalArgumentException if no converter decodes the stream.
 */
export function toPcm(stream: AudioInputStream): AudioInputStream;
export function toPcm(stream: AudioInputStream, system?: AudioSystemInstance): AudioInputStream {
  // As a callback it may get any object in place of a system.
  return conversionsOf(system?.container ? system : undefined).toPcm(stream);
}

/** The conversions of a system, or of the default one. */
export function conversionsOf(system: AudioSystemInstance | undefined): Conversions {
  const owner = typeof system === 'object' && system ? system : defaultSystem.registry;
  if (owner.container) return undisposed(owner.container).resolve(Conversions);
  throw new IllegalArgumentException(`Expected a system from createAudioSystem, but got ${describeValue(system)}`);
}
