import type { AudioFormat } from '../format/audio-format.js';
import { IllegalArgumentException } from '../lang/exceptions.js';
import { noteOnCopies } from '../lang/copies.js';
import { Clip } from '../line/clip.js';
import { isAssignable } from '../line/line-class.js';
import { type Line, requireLineInfo } from '../line/line.js';
import type { Mixer } from '../line/mixer.js';
import { Port } from '../line/port.js';
import { SourceDataLine } from '../line/source-data-line.js';
import { TargetDataLine } from '../line/target-data-line.js';
import { DataLine } from '../line/data-line.js';
import type { LineClass } from '../line/line-class.js';
import { MixerProvider } from '../spi/mixer-provider.js';
import { ask } from '../registry/faults.js';
import type { ProviderRegistry } from '../registry/provider-registry.js';

const infosOf = (provider: MixerProvider): Mixer.Info[] => ask(provider, () => provider.getMixerInfo(), []);

/** Lazy, so that a provider isn't made to look for devices once an earlier one has served. */
function* mixersOf(providers: MixerProvider[], name?: string): Generator<Mixer> {
  for (const provider of providers) {
    for (const info of infosOf(provider)) {
      if (name !== undefined && info.getName() !== name) continue;
      yield* ask(provider, () => [provider.getMixer(info)], []);
    }
  }
}

/**
 * Finds mixers and lines with all the mixer providers of an audio system. A provider gets this service with
 * `container.resolve(Mixers)`.
 */
export class Mixers {
  readonly #registry: ProviderRegistry;

  /** @internal */
  constructor(registry: ProviderRegistry) {
    this.#registry = registry;
  }

  /** Works like {@link AudioSystem.getMixerInfo}. */
  getMixerInfo(): Mixer.Info[] {
    return this.#providers().flatMap(infosOf);
  }

  /**
   * Works like {@link AudioSystem.getMixer}.
   * @throws IllegalArgumentException if there is no such mixer.
   */
  getMixer(info: Mixer.Info | null): Mixer {
    const owner = this.#providers().find((provider) =>
      info ? ask(provider, () => provider.isMixerSupported(info), false) : infosOf(provider).length > 0,
    );
    if (owner) return owner.getMixer(info ?? null);
    throw new IllegalArgumentException(`Mixer not supported: ${info ?? null}. ${this.#describe()}`);
  }

  /**
   * Works like {@link AudioSystem.getLine}.
   * @throws IllegalArgumentException if no mixer has such a line.
   */
  getLine<L extends Line>(info: Line.Info<L>): L {
    requireLineInfo(info);
    for (const mixer of this.#byPreference(info)) if (mixer.isLineSupported(info)) return mixer.getLine(info);
    throw new IllegalArgumentException(`No line matching ${info} is supported. ${this.#describe()}`);
  }

  /** @internal A line of the given mixer, of the default mixer for null, and as `getLine` chooses for undefined. */
  getDataLine<L extends Line>(
    lineClass: LineClass<L>,
    format: AudioFormat | null,
    mixerInfo: Mixer.Info | null | undefined,
  ): L {
    const info = new DataLine.Info(lineClass, format);
    return mixerInfo === undefined ? this.getLine(info) : this.getMixer(mixerInfo).getLine(info);
  }

  /** Works like {@link AudioSystem.getSourceLineInfo}. */
  getSourceLineInfo(info: Line.Info): Line.Info[] {
    return [...mixersOf(this.#providers())].flatMap((mixer) => mixer.getSourceLineInfo(requireLineInfo(info)));
  }

  /** Works like {@link AudioSystem.getTargetLineInfo}. */
  getTargetLineInfo(info: Line.Info): Line.Info[] {
    return [...mixersOf(this.#providers())].flatMap((mixer) => mixer.getTargetLineInfo(requireLineInfo(info)));
  }

  /** Works like {@link AudioSystem.isLineSupported}. */
  isLineSupported(info: Line.Info): boolean {
    requireLineInfo(info);
    for (const mixer of mixersOf(this.#providers())) if (mixer.isLineSupported(info)) return true;
    return false;
  }

  #providers(): MixerProvider[] {
    return this.#registry.list(MixerProvider);
  }

  *#byPreference(info: Line.Info): Generator<Mixer> {
    const kind = [Clip, SourceDataLine, TargetDataLine, Port].find((each) => isAssignable(each, info.getLineClass()));
    const setting = (kind && this.#registry.properties.getProperty(`javax.sound.sampled.${kind.name}`)) ?? '';
    // A mixer's name may itself hold a #.
    const [providerName, ...rest] = setting.split('#');
    const mixerName = rest.join('#').trim();
    const providers = this.#providers();
    const named = providers.filter(({ name }) => name && name === providerName.trim());
    if (mixerName) yield* mixersOf(named, mixerName);
    yield* mixersOf(named);
    if (mixerName) yield* mixersOf(providers, mixerName);
    yield* mixersOf(providers);
  }

  #describe(): string {
    const providers = this.#providers();
    const names = providers.flatMap((provider) =>
      infosOf(provider).map((info) => `${provider.name}#${info.getName()}`),
    );
    const advice =
      providers.length === 0 ? "Import 'sampled' for the sound devices, register" : 'For another, register';
    return [
      names.length > 0 ? `The mixers are: ${names.join(', ')}.` : 'There are no mixers.',
      ...providers.flatMap((provider) => provider.getUnavailableReason() ?? []),
      `${advice} a MixerProvider, or render without a device through an OfflineMixer${noteOnCopies()}.`,
    ].join('\n');
  }
}
