import { planConversion } from '../convert/conversion-plan.js';
import { isSampleFormat } from '../convert/sample-layout.js';
import { AudioFormat, requireFormat } from '../format/audio-format.js';
import { type AudioInputStream, requireStream } from '../format/audio-input-stream.js';
import { type ConversionTarget, encodingOf, unsupportedConversion } from '../format/conversion-target.js';
import { noteOnCopies } from '../lang/copies.js';
import type { IllegalArgumentException } from '../lang/exceptions.js';
import { requireInstance } from '../lang/java-lang.js';
import { ask } from '../registry/faults.js';
import type { ProviderRegistry } from '../registry/provider-registry.js';
import { FormatConversionProvider } from '../spi/format-conversion-provider.js';
import { ConversionRoutes, type Hop, offersOf } from './conversion-routes.js';
import { distinct } from './distinct.js';

function follow(hops: readonly Hop[], stream: AudioInputStream): AudioInputStream {
  return hops.reduce((source, { provider, target }) => provider.getAudioInputStream(target, source), stream);
}

function requireTarget(target: ConversionTarget): ConversionTarget {
  requireInstance(encodingOf(target), AudioFormat.Encoding, 'an AudioFormat or an Encoding');
  return target;
}

/** Java programs take the first entry to decode a stream, and on the JDK that is PCM_SIGNED. */
function signedFirst(encodings: AudioFormat.Encoding[]): AudioFormat.Encoding[] {
  const rank = (encoding: AudioFormat.Encoding): number => Number(!AudioFormat.Encoding.PCM_SIGNED.equals(encoding));
  return encodings.sort((a, b) => rank(a) - rank(b));
}

/** Whether a converter can list its encodings. One that can't is of no use in any chain. */
function isWorking(provider: FormatConversionProvider): boolean {
  return ask(provider, () => provider.getSourceEncodings().length + provider.getTargetEncodings().length >= 0, false);
}

/**
 * Converts audio with all the converters of an audio system. A provider gets this service with
 * `container.resolve(Conversions)`.
 */
export class Conversions {
  readonly #registry: ProviderRegistry;

  /** @internal */
  constructor(registry: ProviderRegistry) {
    this.#registry = registry;
  }

  /** Works like {@link AudioSystem.isConversionSupported}. */
  isConversionSupported(target: AudioFormat | AudioFormat.Encoding, sourceFormat: AudioFormat): boolean {
    return this.#routes().find(requireTarget(target), requireFormat(sourceFormat)) !== null;
  }

  /**
   * Works like `AudioSystem.getAudioInputStream(target, stream)`.
   * @throws IllegalArgumentException if there is no such conversion. The message names both formats.
   */
  getAudioInputStream(target: AudioFormat | AudioFormat.Encoding, stream: AudioInputStream): AudioInputStream {
    const source = requireStream(stream).getFormat();
    const hops = this.#routes().find(requireTarget(target), source);
    if (!hops) throw this.#refusal(target, source);
    return follow(hops, stream);
  }

  /**
   * Works like the function {@link sampled!toPcm toPcm}.
   * @throws IllegalArgumentException if no converter decodes the stream.
   */
  toPcm(stream: AudioInputStream): AudioInputStream {
    const source = requireStream(stream).getFormat();
    if (isSampleFormat(source)) return stream;
    const decoded = this.#routes().decode(source);
    if (!decoded) throw this.#refusal(AudioFormat.Encoding.PCM_SIGNED, source);
    return follow(decoded.hops, stream);
  }

  /** Returns the format that `toPcm` would produce from a stream of this format, or null if no converter decodes it. */
  getDecodedFormat(sourceFormat: AudioFormat): AudioFormat | null {
    return this.#routes().decode(requireFormat(sourceFormat))?.format ?? null;
  }

  /** Works like {@link AudioSystem.getTargetEncodings}. */
  getTargetEncodings(source: AudioFormat | AudioFormat.Encoding): AudioFormat.Encoding[] {
    const providers = this.getProviders();
    if (source instanceof AudioFormat) {
      const all = distinct([source.getEncoding(), ...providers.flatMap((provider) => provider.getTargetEncodings())]);
      return signedFirst(all.filter((encoding) => this.isConversionSupported(encoding, source)));
    }
    const reached = new Map([[String(requireTarget(source)), source]]);
    for (const encoding of reached.values()) {
      for (const provider of providers.filter((each) => each.isSourceEncodingSupported(encoding))) {
        for (const next of provider.getTargetEncodings())
          if (!reached.has(String(next))) reached.set(String(next), next);
      }
    }
    return signedFirst([...reached.values()]);
  }

  /** Works like {@link AudioSystem.getTargetFormats}. */
  getTargetFormats(targetEncoding: AudioFormat.Encoding, sourceFormat: AudioFormat): AudioFormat[] {
    const providers = this.getProviders();
    const routes = new ConversionRoutes(providers);
    const starts = [...routes.waypoints(requireTarget(targetEncoding), requireFormat(sourceFormat))];
    const offers = starts.flatMap(({ format }) =>
      providers
        .filter((provider) => provider.isSourceEncodingSupported(format.getEncoding()))
        .flatMap((provider) => offersOf(provider, targetEncoding, format)),
    );
    if (targetEncoding.equals(sourceFormat.getEncoding())) offers.push(sourceFormat);
    const keyOf = (format: AudioFormat): string =>
      `${format} ${format.getSampleSizeInBits() > 8 && format.isBigEndian()}`;
    return distinct(offers, keyOf).filter((format) => routes.find(format, sourceFormat) !== null);
  }

  /** @internal The converters, in asking order. */
  getProviders(): FormatConversionProvider[] {
    return this.#registry
      .list(FormatConversionProvider, 'javax.sound.sampled.spi.FormatConversionProvider')
      .filter(isWorking);
  }

  #routes(): ConversionRoutes {
    return new ConversionRoutes(this.getProviders());
  }

  #refusal(target: ConversionTarget, source: AudioFormat): IllegalArgumentException {
    const reason =
      target instanceof AudioFormat ? planConversion(target, this.getDecodedFormat(source) ?? source) : null;
    const detail = typeof reason === 'string' ? ` (${reason})` : '';
    return unsupportedConversion(target, source, detail + noteOnCopies());
  }
}
