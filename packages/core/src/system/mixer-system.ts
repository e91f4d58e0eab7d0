import type { AudioFormat } from '../format/audio-format.js';
import { IllegalArgumentException } from '../lang/exceptions.js';
import { getSoundProperty } from '../config/property-store.js';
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
import { getProviders } from './registry.js';

export function getMixerInfo(): Mixer.Info[] {
  return getProviders(MixerProvider).flatMap((provider) => provider.getMixerInfo());
}

export function getMixer(info: Mixer.Info | null): Mixer {
  for (const provider of getProviders(MixerProvider)) {
    if (info ? provider.isMixerSupported(info) : provider.getMixerInfo().length > 0)
      return provider.getMixer(info ?? null);
  }
  throw new IllegalArgumentException(`Mixer not supported: ${info ?? null}. ${describeMixers()}`);
}

export function getLine<L extends Line>(info: Line.Info<L>): L {
  requireLineInfo(info);
  for (const mixer of mixersByPreference(info)) if (mixer.isLineSupported(info)) return mixer.getLine(info);
  throw new IllegalArgumentException(`No line matching ${info} is supported. ${describeMixers()}`);
}

/** A line of the given mixer, of the default mixer for null, and as `getLine` chooses for undefined. */
export function getDataLine<L extends Line>(
  lineClass: LineClass<L>,
  format: AudioFormat | null,
  mixerInfo: Mixer.Info | null | undefined,
): L {
  const info = new DataLine.Info(lineClass, format);
  return mixerInfo === undefined ? getLine(info) : getMixer(mixerInfo).getLine(info);
}

export function getSourceLineInfo(info: Line.Info): Line.Info[] {
  return [...mixersOf(getProviders(MixerProvider))].flatMap((mixer) => mixer.getSourceLineInfo(requireLineInfo(info)));
}

export function getTargetLineInfo(info: Line.Info): Line.Info[] {
  return [...mixersOf(getProviders(MixerProvider))].flatMap((mixer) => mixer.getTargetLineInfo(requireLineInfo(info)));
}

export function isLineSupported(info: Line.Info): boolean {
  requireLineInfo(info);
  for (const mixer of mixersOf(getProviders(MixerProvider))) if (mixer.isLineSupported(info)) return true;
  return false;
}

/** Lazy, so that a provider isn't made to look for devices once an earlier one has served. */
function* mixersOf(providers: MixerProvider[], name?: string): Generator<Mixer> {
  for (const provider of providers) {
    for (const info of provider.getMixerInfo()) {
      if (name === undefined || info.getName() === name) yield provider.getMixer(info);
    }
  }
}

function* mixersByPreference(info: Line.Info): Generator<Mixer> {
  const kind = [Clip, SourceDataLine, TargetDataLine, Port].find((each) => isAssignable(each, info.getLineClass()));
  const setting = (kind && getSoundProperty(`javax.sound.sampled.${kind.name}`)) ?? '';
  // A mixer's name may itself hold a #.
  const [providerName, ...rest] = setting.split('#');
  const mixerName = rest.join('#').trim();
  const providers = getProviders(MixerProvider);
  const named = providers.filter(({ name }) => name && name === providerName.trim());
  if (mixerName) yield* mixersOf(named, mixerName);
  yield* mixersOf(named);
  if (mixerName) yield* mixersOf(providers, mixerName);
  yield* mixersOf(providers);
}

function describeMixers(): string {
  const providers = getProviders(MixerProvider);
  const names = providers.flatMap((provider) =>
    provider.getMixerInfo().map((info) => `${provider.name}#${info.getName()}`),
  );
  return [
    names.length > 0 ? `The mixers are: ${names.join(', ')}.` : 'There are no mixers.',
    ...providers.flatMap((provider) => provider.getUnavailableReason() ?? []),
    providers.length === 0 ? "Import 'sampled' for the sound devices, register" : 'For another, register',
  ]
    .join('\n')
    .concat(' a MixerProvider, or render without a device through an OfflineMixer.');
}
