import type { DependencyContainer, InjectionToken } from 'tsyringe';
import { IllegalArgumentException, IllegalStateException } from '../lang/exceptions.js';
import { describeError, describeValue, requireNonNull } from '../lang/java-lang.js';
import { getSoundProperty, loadPropertiesLater } from '../config/property-store.js';
import { AudioFileReader } from '../spi/audio-file-reader.js';
import { AudioFileWriter } from '../spi/audio-file-writer.js';
import { FormatConversionProvider } from '../spi/format-conversion-provider.js';
import { MixerProvider } from '../spi/mixer-provider.js';
import { Provider } from '../spi/provider.js';
import { ResourceProvider, resourceProviders } from '../spi/resource-provider.js';
import { configureContainer, container } from './container.js';

/** A provider of any kind. */
type AnyProvider = AudioFileReader | AudioFileWriter | FormatConversionProvider | MixerProvider | ResourceProvider;
type ProviderClass = new (...dependencies: never[]) => AnyProvider;
type Registration = AnyProvider | ProviderClass | ((container: DependencyContainer) => AnyProvider);
type Kind<P extends Provider> = (abstract new () => P) & { readonly token: InjectionToken<P> };

/** Each kind of provider, with the property that names those to ask first. */
const KINDS = new Map<Kind<Provider>, string | null>([
  [AudioFileReader, 'javax.sound.sampled.spi.AudioFileReader'],
  [AudioFileWriter, 'javax.sound.sampled.spi.AudioFileWriter'],
  [FormatConversionProvider, 'javax.sound.sampled.spi.FormatConversionProvider'],
  [MixerProvider, null],
  [ResourceProvider, null],
]);

configureContainer((child) => {
  for (const kind of KINDS.keys()) {
    // tsyringe has no unregister, and an empty resolveAll throws. So a removed provider resolves to null, each kind
    // starts with such an entry, and they are dropped here.
    child.register(kind.token as InjectionToken, { useFactory: () => null });
    child.afterResolution(
      kind.token,
      (_, all) => Array.isArray(all) && all.splice(0, all.length, ...all.filter((each) => each instanceof kind)),
      { frequency: 'Always' },
    );
  }
});

function checked(provider: unknown): Provider {
  if (provider instanceof Provider) return provider;
  throw new IllegalArgumentException(
    'A provider extends AudioFileReader, AudioFileWriter, FormatConversionProvider, MixerProvider or ' +
      `ResourceProvider, from this copy of 'sampled', but this is ${describeValue(provider)}`,
  );
}

function isClass(registration: Registration): registration is ProviderClass {
  return (
    typeof registration === 'function' &&
    (registration.prototype instanceof Provider || /^class\b/.test(String(registration)))
  );
}

function build(registration: Registration): Provider {
  if (!isClass(registration))
    return checked(typeof registration === 'function' ? registration(container) : registration);
  try {
    return container.resolve(registration as unknown as InjectionToken<Provider>);
  } catch (cause) {
    // This shows in whichever call first asks the providers, so it has to say what it is about.
    throw new IllegalStateException(
      `The provider ${registration.name} could not be built: ${describeError(cause)}` +
        (registration.length > 0 ? '. Its parameters need @injectable(), or a factory in place of the class.' : ''),
      { cause },
    );
  }
}

/** The kinds that a registration may turn out to be. A factory's isn't known until it has run. */
function kindsOf(registration: Registration): Kind<Provider>[] {
  if (typeof registration === 'function' && !isClass(registration)) return [...KINDS.keys()];
  const sample = checked(isClass(registration) ? registration.prototype : registration);
  return [...KINDS.keys()].filter((kind) => sample instanceof kind);
}

function reloadProperties(): void {
  loadPropertiesLater(() => {
    // The one asked first loads last, so that its file is the one that stays.
    for (const provider of getProviders(ResourceProvider).reverse()) provider.loadProperties();
  });
}

/**
 * Adds a provider: an instance, a class, or a `(container) => provider` factory. It is built once, on first use.
 * @returns a function that removes it again.
 * @throws IllegalArgumentException if it doesn't extend one of the provider classes.
 */
export function registerProvider(provider: Registration): () => void {
  let registration: Registration | null = requireNonNull(provider, 'the provider');
  let instance: Provider | null = null;
  let isBuilding = false;
  const resolve = (): Provider | null => {
    // A constructor may use AudioSystem, which then does without this provider.
    if (instance || !registration || isBuilding) return instance;
    isBuilding = true;
    try {
      return (instance = build(registration));
    } finally {
      isBuilding = false;
    }
  };
  const kinds = kindsOf(registration);
  configureContainer((child) => {
    for (const kind of kinds) child.register(kind.token as InjectionToken, { useFactory: resolve });
  });
  if (kinds.length === 1 && kinds[0] === ResourceProvider) reloadProperties();
  return () => {
    registration = instance = null;
  };
}

/** The providers of a kind, in asking order: those that a property names, then by priority, then the latest first. */
export function getProviders<P extends Provider>(kind: Kind<P>): P[] {
  const key = KINDS.get(kind);
  const preferred = ((key && getSoundProperty(key)) ?? '').split(',').map((name) => name.trim());
  const rank = ({ name }: P): number => (name && preferred.includes(name) ? preferred.indexOf(name) : preferred.length);
  return container
    .resolveAll(kind.token)
    .reverse()
    .sort((a, b) => rank(a) - rank(b) || b.priority - a.priority);
}

resourceProviders.list = () => getProviders(ResourceProvider);
reloadProperties();
