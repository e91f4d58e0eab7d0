import fc from 'fast-check';
import {
  type AudioFormat,
  Clip,
  DataLine,
  IllegalArgumentException,
  type LineClass,
  Mixer,
  type MixerProvider,
  SourceDataLine,
  TargetDataLine,
} from '@sampled/core';
import { audioFormats } from '../audio-formats.js';
import { oneOf } from '../choices.js';
import type { Checker } from '../kit/checker.js';
import { candidateFormats } from '../kit/files.js';
import { foreignFormats } from '../kit/foreign-formats.js';
import { assume, ensure, refuses } from '../kit/verdicts.js';
import { checkLines, type LineOffer } from './line-rules.js';

type Kind = LineClass<DataLine> & { [Symbol.hasInstance](line: unknown): boolean };

const KINDS: readonly Kind[] = [Clip, SourceDataLine, TargetDataLine];

function checkQueries(provider: MixerProvider, info: Mixer.Info, kind: Kind, format: AudioFormat): void {
  ensure(provider.isMixerSupported(info), 'It lists the mixer, but isMixerSupported is false');
  const mixer = provider.getMixer(info);
  ensure(mixer instanceof Mixer, `getMixer returned ${mixer}`);
  ensure(info.equals(mixer.getMixerInfo()), `getMixer returned a mixer with another info: ${mixer.getMixerInfo()}`);
  for (const listed of [...mixer.getSourceLineInfo(), ...mixer.getTargetLineInfo()]) {
    ensure(mixer.isLineSupported(listed), `It lists ${listed}, but isLineSupported is false`);
    ensure(mixer.getMaxLines(listed) !== 0, `It lists ${listed}, but getMaxLines is 0`);
  }
  const request = new DataLine.Info(kind, format);
  const isSupported = mixer.isLineSupported(request);
  const matches = kind === TargetDataLine ? mixer.getTargetLineInfo(request) : mixer.getSourceLineInfo(request);
  ensure(
    isSupported === matches.length > 0,
    `isLineSupported is ${isSupported}, and ${matches.length} line infos match`,
  );
  if (!isSupported) return;
  const line = mixer.getLine(request);
  ensure(line instanceof kind, `getLine gave another kind of line: ${line.getLineInfo()}`);
  ensure(!line.isOpen(), 'getLine gave a line that is open already');
}

export async function checkMixers(checker: Checker, provider: MixerProvider): Promise<void> {
  const call = (): object => ({ call: 'getMixerInfo(), and getMixer of each' });
  const listed = await checker.ask('queries-agree', call, function* () {
    return provider.getMixerInfo().map((info) => ({ info, mixer: provider.getMixer(info) }));
  });
  const chosen = listed.filter(({ info }) => checker.options.mixers?.(info) ?? true);
  if (listed.length === 0) throw checker.nothingToCheck(provider.getUnavailableReason() ?? 'it lists no mixer');
  if (chosen.length === 0) {
    throw checker.nothingToCheck(`options.mixers takes none of ${listed.map(({ info }) => info.getName()).join(', ')}`);
  }
  const requests = (formats: fc.Arbitrary<AudioFormat>) =>
    chosen.map(({ info }) => fc.record({ mixer: fc.constant(info), kind: oneOf(KINDS), format: formats }));

  await checker.check({
    name: 'queries-agree',
    statement: 'It has the mixers that it lists, the default one first, and they have the lines that they list.',
    cases: requests(audioFormats()),
    *check({ mixer, kind, format }) {
      checkQueries(provider, mixer, kind, format);
      const byDefault = provider.getMixer(null).getMixerInfo();
      ensure(listed[0].info.equals(byDefault), `getMixer(null) gives ${byDefault}, not the first one listed`);
    },
  });

  await checker.check({
    name: 'foreign-input',
    statement: "A mixer or a line that it doesn't have gives an IllegalArgumentException.",
    cases: requests(fc.oneof(foreignFormats(), audioFormats())),
    *check({ mixer: info, kind, format }) {
      const foreign = new Mixer.Info('Foreign', 'Nobody', 'A mixer of another provider', '0');
      ensure(!provider.isMixerSupported(foreign), "isMixerSupported is true of another provider's mixer");
      ensure(
        refuses(IllegalArgumentException, () => provider.getMixer(foreign)),
        "getMixer took another provider's info",
      );
      const [mixer, request] = [provider.getMixer(info), new DataLine.Info(kind, format)];
      assume(!mixer.isLineSupported(request));
      ensure(
        refuses(IllegalArgumentException, () => mixer.getLine(request)),
        'isLineSupported is false, but getLine gave one',
      );
    },
  });

  const candidates = candidateFormats(checker.options);
  const offers: LineOffer[] = [];
  for (const { mixer } of chosen) {
    for (const kind of KINDS) {
      const formats = await checker.select(candidates, (each) => mixer.isLineSupported(new DataLine.Info(kind, each)));
      if (formats.length > 0) offers.push({ mixer, kind, formats });
    }
  }
  const hasDataLines = chosen.some(({ mixer }) =>
    [...mixer.getSourceLineInfo(), ...mixer.getTargetLineInfo()].some((info) => info instanceof DataLine.Info),
  );
  if (offers.length === 0 && hasDataLines) {
    throw checker.nothingToCheck('its lines take none of the usual formats. Pass one as options.formats.');
  }
  await checkLines(checker, offers);
}
