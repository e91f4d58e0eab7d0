import { planConversion } from '../convert/conversion-plan.js';
import { isSampleFormat } from '../convert/sample-layout.js';
import { AudioFormat, requireFormat } from '../format/audio-format.js';
import { type AudioInputStream, requireStream } from '../format/audio-input-stream.js';
import { services } from '../format/services.js';
import { IllegalArgumentException } from '../lang/exceptions.js';
import { requireInstance } from '../lang/java-lang.js';
import { FormatConversionProvider } from '../spi/format-conversion-provider.js';
import { ConversionRoutes, type ConversionTarget, type Hop } from './conversion-routes.js';
import { PcmConverter } from './pcm-converter.js';
import { getProviders, registerProvider } from './registry.js';

const routes = (): ConversionRoutes => new ConversionRoutes(getProviders(FormatConversionProvider));

function follow(hops: readonly Hop[], stream: AudioInputStream): AudioInputStream {
  return hops.reduce((source, { provider, target }) => provider.getAudioInputStream(target, source), stream);
}

/** The values, without those that read as an earlier one does. */
export function distinct<T>(values: readonly T[], keyOf: (value: T) => string = String): T[] {
  const keys = values.map(keyOf);
  return values.filter((_, index) => keys.indexOf(keys[index]) === index);
}

function requireTarget(target: ConversionTarget): ConversionTarget {
  const encoding = target instanceof AudioFormat ? target.getEncoding() : target;
  requireInstance(encoding, AudioFormat.Encoding, 'an AudioFormat or an Encoding');
  return target;
}

function explainRefusal(target: ConversionTarget, source: AudioFormat): string {
  const decoded = routes().decode(source)?.format ?? source;
  const reason = target instanceof AudioFormat ? planConversion(target, decoded) : null;
  return `Unsupported conversion: ${target} from ${source}${typeof reason === 'string' ? ` (${reason})` : ''}`;
}

export function isConversionSupported(target: ConversionTarget, source: AudioFormat): boolean {
  return routes().find(requireTarget(target), requireFormat(source)) !== null;
}

export function convert(target: ConversionTarget, stream: AudioInputStream): AudioInputStream {
  const source = requireStream(stream).getFormat();
  const hops = routes().find(requireTarget(target), source);
  if (!hops) throw new IllegalArgumentException(explainRefusal(target, source));
  return follow(hops, stream);
}

/**
 * A stream as plain samples: itself if it is PCM, float or G.711, else decoded at the best precision on offer.
 * @throws IllegalArgumentException if no converter decodes it.
 */
export function toPcm(stream: AudioInputStream): AudioInputStream {
  const source = requireStream(stream).getFormat();
  if (isSampleFormat(source)) return stream;
  const decoded = routes().decode(source);
  if (!decoded) throw new IllegalArgumentException(explainRefusal(AudioFormat.Encoding.PCM_SIGNED, source));
  return follow(decoded.hops, stream);
}

/** The format that `toPcm` would give, or null. */
export function decodedFormat(source: AudioFormat): AudioFormat | null {
  return routes().decode(source)?.format ?? null;
}

/** Java programs take the first entry to decode a stream, and on the JDK that is PCM_SIGNED. */
function signedFirst(encodings: AudioFormat.Encoding[]): AudioFormat.Encoding[] {
  const rank = (encoding: AudioFormat.Encoding): number => Number(!AudioFormat.Encoding.PCM_SIGNED.equals(encoding));
  return encodings.sort((a, b) => rank(a) - rank(b));
}

export function getTargetEncodings(source: AudioFormat | AudioFormat.Encoding): AudioFormat.Encoding[] {
  const providers = getProviders(FormatConversionProvider);
  if (source instanceof AudioFormat) {
    const all = distinct([source.getEncoding(), ...providers.flatMap((provider) => provider.getTargetEncodings())]);
    return signedFirst(all.filter((encoding) => isConversionSupported(encoding, source)));
  }
  const reached = new Map([[String(requireTarget(source)), source]]);
  for (const encoding of reached.values()) {
    for (const provider of providers.filter((each) => each.isSourceEncodingSupported(encoding))) {
      for (const next of provider.getTargetEncodings()) if (!reached.has(String(next))) reached.set(String(next), next);
    }
  }
  return signedFirst([...reached.values()]);
}

export function getTargetFormats(encoding: AudioFormat.Encoding, source: AudioFormat): AudioFormat[] {
  const providers = getProviders(FormatConversionProvider);
  const finder = new ConversionRoutes(providers);
  const starts = [...finder.waypoints(requireTarget(encoding), requireFormat(source))];
  const offers = starts.flatMap(({ format }) =>
    providers
      .filter((provider) => provider.isSourceEncodingSupported(format.getEncoding()))
      .flatMap((provider) => provider.getTargetFormats(encoding, format)),
  );
  if (encoding.equals(source.getEncoding())) offers.push(source);
  const keyOf = (format: AudioFormat): string =>
    `${format} ${format.getSampleSizeInBits() > 8 && format.isBigEndian()}`;
  return distinct(offers, keyOf).filter((format) => finder.find(format, source) !== null);
}

registerProvider(PcmConverter);
services.convert = convert;
services.toPcm = toPcm;
