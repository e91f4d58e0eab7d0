import type { DependencyContainer, InjectionToken } from 'tsyringe';
import { IllegalArgumentException } from '../lang/exceptions.js';
import { describeError, describeValue, requireNonNull } from '../lang/java-lang.js';
import { Provider } from './provider.js';

/** A provider that has been registered. Each system that sees it builds it once, when it first needs that kind. */
export interface Registration {
  /** What a warning calls it. */
  readonly name: string;
  /** Shows its kind without building it: the instance, or a class's prototype. A factory has none. */
  readonly prototype: object | null;
  build(container: DependencyContainer): unknown;
  /** Whether the container that it was registered through has dropped it since. */
  isWithdrawn?(): boolean;
  hasFailed?: boolean;
}

const LONGEST_EXCERPT = 80;

export function requireProvider(value: unknown): Provider {
  if (value instanceof Provider) return value;
  throw new IllegalArgumentException(
    'A provider extends AudioFileReader, AudioFileWriter, FormatConversionProvider, MixerProvider or ' +
      `ResourceProvider, from this copy of 'sampled', but this is ${describeValue(value)}`,
  );
}

/** The name of a class or a factory. The source of a nameless one is all that tells it from others. */
export function nameOf(maker: { name: string }): string {
  return maker.name || `\`${String(maker).replace(/\s+/g, ' ').slice(0, LONGEST_EXCERPT)}\``;
}

function construct(providerClass: { length: number }, container: DependencyContainer): unknown {
  try {
    return container.resolve(providerClass as InjectionToken);
  } catch (error) {
    if (providerClass.length === 0) throw error;
    throw new Error(`${describeError(error)}. Its parameters need @injectable(), or a factory in place of the class.`, {
      cause: error,
    });
  }
}

/**
 * The registration of an instance, a class or a factory.
 * @throws IllegalArgumentException if an instance or a class doesn't extend one of the provider classes.
 */
export function registrationOf(given: unknown): Registration {
  if (typeof given !== 'function') {
    const provider = requireProvider(requireNonNull(given, 'the provider'));
    return { name: provider.name, prototype: provider, build: () => provider };
  }
  const name = nameOf(given);
  const isClass = given.prototype instanceof Provider || /^class\b/.test(String(given));
  if (!isClass) return { name, prototype: null, build: (container) => given(container) };
  return { name, prototype: requireProvider(given.prototype), build: (container) => construct(given, container) };
}
