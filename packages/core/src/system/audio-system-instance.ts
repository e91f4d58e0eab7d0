import type { DependencyContainer } from 'tsyringe';
import type { AudioFileReader } from '../spi/audio-file-reader.js';
import type { AudioFileWriter } from '../spi/audio-file-writer.js';
import type { FormatConversionProvider } from '../spi/format-conversion-provider.js';
import type { MixerProvider } from '../spi/mixer-provider.js';
import type { ResourceProvider } from '../resources/resource-provider.js';
import type { AudioSystem } from './audio-system.js';

/** A provider of any kind. */
type AnyProvider = AudioFileReader | AudioFileWriter | FormatConversionProvider | MixerProvider | ResourceProvider;
type ProviderClass = new (...dependencies: never[]) => AnyProvider;
/** A provider as an instance, a class or a factory. */
export type Registration = AnyProvider | ProviderClass | ((container: DependencyContainer) => AnyProvider);

/**
 * An audio system from {@link createAudioSystem}. It has every static method of {@link AudioSystem}, but its own
 * providers and properties.
 */
export interface AudioSystemInstance extends Omit<typeof AudioSystem, 'prototype'> {
  /**
   * The system's tsyringe container. It resolves `SoundProperties`, `Conversions`, `Resources` and `Mixers` to this
   * system's services. You can register your providers' other dependencies in it.
   */
  readonly container: DependencyContainer;
  /**
   * Adds a provider to this system only. The function `registerProvider` does the same for the default system.
   * @returns a function that removes the provider.
   */
  registerProvider(provider: Registration): () => void;
  /** Returns a property as this system's providers see it, or null. */
  getProperty(key: string): string | null;
  /**
   * Sets a property for this system only, or clears it if `value` is null. Returns the value that was set on this
   * system before, or null.
   */
  setProperty(key: string, value: string | null): string | null;
}

/** The options of {@link createAudioSystem}. */
export interface AudioSystemOptions {
  /** The system's own properties. */
  properties?: Readonly<Record<string, string>> | ReadonlyMap<string, string>;
  /**
   * Whether the system also uses the default system's providers, properties and container. Its own take precedence. If
   * this is false, the system starts with PCM conversion only, and has no file types, paths or devices. The default is
   * true.
   */
  inherit?: boolean;
}
