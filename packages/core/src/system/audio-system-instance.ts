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

/** What `createAudioSystem` gives: every static method of `AudioSystem`, over providers and properties of its own. */
export interface AudioSystemInstance extends Omit<typeof AudioSystem, 'prototype'> {
  /**
   * Its tsyringe container. It resolves `SoundProperties`, `Conversions`, `Resources` and `Mixers` to this system's,
   * and takes whatever else its providers depend on.
   */
  readonly container: DependencyContainer;
  /**
   * Adds a provider to this system alone, as the function `registerProvider` does to the default one.
   * @returns a function that removes it again.
   */
  registerProvider(provider: Registration): () => void;
  /** A property as this system's providers see it, or null. */
  getProperty(key: string): string | null;
  /** Sets a property for this system alone, or with null clears it. It returns the value that this system had set, or null. */
  setProperty(key: string, value: string | null): string | null;
}

/** What a new audio system starts with. */
export interface AudioSystemOptions {
  /** Its own properties. */
  properties?: Readonly<Record<string, string>> | ReadonlyMap<string, string>;
  /**
   * Whether it sees the default system's providers, properties and container under its own. With false it starts with
   * PCM conversion alone: no file type, no paths and no devices. Default: true.
   */
  inherit?: boolean;
}
