import { isSampleFormat } from '../convert/sample-layout.js';
import { AudioFormat } from '../format/audio-format.js';
import { type ConversionTarget, encodingOf, sampleEncodings } from '../format/conversion-target.js';
import { NOT_SPECIFIED } from '../format/not-specified.js';
import { withProperties } from '../format/with-properties.js';
import { ask } from '../registry/faults.js';
import type { FormatConversionProvider } from '../spi/format-conversion-provider.js';

/** One converter's part in a conversion. */
export interface Hop {
  readonly provider: FormatConversionProvider;
  readonly target: ConversionTarget;
}

/** A format on the way, and how it is reached. */
interface Waypoint {
  readonly hops: readonly Hop[];
  readonly format: AudioFormat;
}

const { PCM_SIGNED, PCM_UNSIGNED, PCM_FLOAT, ULAW, ALAW } = AudioFormat.Encoding;
const SAMPLE_ENCODINGS = /* @__PURE__ */ sampleEncodings();
const USUAL_RATES = [48_000, 44_100, 32_000, 22_050, 16_000, 8000];
const MOST_DECODERS = 3;
/** A 32-bit float holds any 24-bit integer exactly and doesn't clip, so it ranks above 24 bits and below 25. */
const FLOAT_PRECISION = 24.5;

const given = (value: number, fallback: number): number => (value === NOT_SPECIFIED ? fallback : value);
const isSampleEncoding = (encoding: AudioFormat.Encoding): boolean => SAMPLE_ENCODINGS.some((e) => e.equals(encoding));

/** The bits that a format's samples are good for. G.711 decodes to 16. */
function precisionOf(format: AudioFormat): number {
  if (ULAW.equals(format.getEncoding()) || ALAW.equals(format.getEncoding())) return 16;
  const bits = format.getSampleSizeInBits();
  return PCM_FLOAT.equals(format.getEncoding()) && bits === 32 ? FLOAT_PRECISION : bits;
}

/** `pattern` with the rate and channels that it leaves open taken from `source`. */
function completed(pattern: AudioFormat, source: AudioFormat): AudioFormat {
  const encoding = pattern.getEncoding();
  const rate = given(pattern.getSampleRate(), source.getSampleRate());
  const channels = given(pattern.getChannels(), source.getChannels());
  const bits = pattern.getSampleSizeInBits();
  const isPlain = isSampleEncoding(encoding) && bits > 0 && channels > 0;
  const frameSize = given(pattern.getFrameSize(), isPlain ? channels * Math.ceil(bits / 8) : NOT_SPECIFIED);
  const frameRate = given(pattern.getFrameRate(), isPlain ? rate : NOT_SPECIFIED);
  const full = new AudioFormat(
    encoding,
    rate,
    bits,
    channels,
    frameSize,
    frameRate,
    pattern.isBigEndian(),
    pattern.properties(),
  );
  return pattern.matches(full) ? pattern : full;
}

/**
 * The sample formats that an encoder or a writer might take in place of `source`: first the narrowest that loses
 * nothing, then the wider ones, then those that lose least.
 */
export function* sampleFormatsFor(source: AudioFormat, rate: number, channels: number): Generator<AudioFormat> {
  // A float source goes to 24 bits sooner than to 32, which few programs can read.
  const needed = Math.floor(precisionOf(source));
  const cost = (bits: number): number => (bits >= needed ? bits : 100 - bits);
  const linear = [8, 16, 24, 32].flatMap((bits) => [[PCM_SIGNED, bits] as const, [PCM_UNSIGNED, bits] as const]);
  const floats = [[PCM_FLOAT, 32] as const, [PCM_FLOAT, 64] as const];
  const kinds = PCM_FLOAT.equals(source.getEncoding())
    ? [...floats, ...linear.sort((a, b) => cost(a[1]) - cost(b[1]))]
    : [...linear, ...floats].sort((a, b) => cost(a[1]) - cost(b[1]));
  for (const [encoding, bits] of [...kinds, [ULAW, 8] as const, [ALAW, 8] as const]) {
    for (const bigEndian of bits > 8 ? [false, true] : [false]) {
      yield new AudioFormat(encoding, rate, bits, channels, (channels * bits) / 8, rate, bigEndian);
    }
  }
}

function converts(provider: FormatConversionProvider, target: ConversionTarget, source: AudioFormat): boolean {
  return ask(provider, () => provider.isConversionSupported(target, source), false);
}

/** The formats of an encoding that one converter makes from `source`. */
export function offersOf(
  provider: FormatConversionProvider,
  encoding: AudioFormat.Encoding,
  source: AudioFormat,
): AudioFormat[] {
  return ask(provider, () => provider.getTargetFormats(encoding, source), []);
}

/** Finds chains of converters. Every query and every conversion goes through one, so they all agree. */
export class ConversionRoutes {
  readonly #providers: readonly FormatConversionProvider[];

  constructor(providers: readonly FormatConversionProvider[]) {
    this.#providers = providers;
  }

  /** The hops from `source` to `target`: none if it is there already, null if there is no way. */
  find(target: ConversionTarget, source: AudioFormat): readonly Hop[] | null {
    for (const { hops, format } of this.waypoints(target, source)) {
      const isThere = target instanceof AudioFormat ? format.matches(target) : target.equals(format.getEncoding());
      if (isThere) return hops;
      const last = this.#directHop(target, format);
      if (last) return [...hops, last];
    }
    return null;
  }

  /** `source` decoded to samples as faithfully as can be, or null if no converter decodes it. */
  decode(source: AudioFormat): Waypoint | null {
    return this.#decodings({ hops: [], format: source }).find(({ format }) => isSampleFormat(format)) ?? null;
  }

  /** The formats from which the last converter might start, best first: as it is, decoded, and made fit to encode. */
  *waypoints(target: ConversionTarget, source: AudioFormat): Generator<Waypoint> {
    yield { hops: [], format: source };
    const decodings = this.#decodings({ hops: [], format: source });
    const decoded = decodings.find(({ format }) => isSampleFormat(format));
    if (decoded && decoded.hops.length > 0) yield decoded;
    yield* decodings.filter(({ hops, format }) => hops.length > 0 && !isSampleFormat(format));

    const encoding = encodingOf(target);
    const isEncoded = !isSampleEncoding(encoding) && this.#providers.some((p) => p.isTargetEncodingSupported(encoding));
    if (!decoded || !isEncoded) return;
    const prepared = [...this.#preparations(target, decoded)];
    yield* prepared;
    // An encoder may itself start from an encoded format.
    for (const from of [decoded, ...prepared]) yield* this.#next(from, (each) => !isSampleEncoding(each));
  }

  #directHop(target: ConversionTarget, source: AudioFormat): Hop | null {
    const encoding = encodingOf(target);
    const wanted = target instanceof AudioFormat ? completed(target, source) : target;
    for (const provider of this.#providers) {
      if (!provider.isSourceEncodingSupported(source.getEncoding())) continue;
      if (converts(provider, wanted, source)) return { provider, target: wanted };
      if (!(wanted instanceof AudioFormat) || !provider.isTargetEncodingSupported(encoding)) continue;
      // The target leaves open what the provider states, such as an encoder's frame size.
      const offer = offersOf(provider, encoding, source).find((format) => format.matches(wanted));
      const filled = offer && withProperties(offer, wanted);
      if (filled && converts(provider, filled, source)) return { provider, target: filled };
    }
    return null;
  }

  /** The formats one hop on, in encodings that `isWanted` takes. */
  *#next({ hops, format }: Waypoint, isWanted: (encoding: AudioFormat.Encoding) => boolean): Generator<Waypoint> {
    for (const provider of this.#providers) {
      if (!provider.isSourceEncodingSupported(format.getEncoding())) continue;
      for (const encoding of ask(provider, () => provider.getTargetEncodings(format), []).filter(isWanted)) {
        for (const offer of offersOf(provider, encoding, format)) {
          const target = completed(offer, format);
          yield { hops: [...hops, { provider, target }], format: target };
        }
      }
    }
  }

  /** `from`, and what its decoders make of it. Of one decoder's offers, the most faithful comes first. */
  #decodings(from: Waypoint): Waypoint[] {
    const { hops, format } = from;
    if (isSampleFormat(format) || hops.length === MOST_DECODERS) return [from];
    const order = ({ hops: way }: Waypoint): number => this.#providers.indexOf(way[hops.length].provider);
    const keepsShape = ({ format: offer }: Waypoint): number =>
      Number(offer.getSampleRate() === format.getSampleRate() && offer.getChannels() === format.getChannels());
    const bitsNeeded = given(format.getSampleSizeInBits(), 0) >= 8 ? format.getSampleSizeInBits() : Infinity;
    const fidelity = ({ format: offer }: Waypoint): number => Math.min(precisionOf(offer), Math.max(16, bitsNeeded));
    const offers = [...this.#next(from, (each) => isSampleEncoding(each) || !each.equals(format.getEncoding()))].sort(
      (a, b) => order(a) - order(b) || keepsShape(b) - keepsShape(a) || fidelity(b) - fidelity(a),
    );
    return [from, ...offers.flatMap((offer) => this.#decodings(offer))];
  }

  /** Decoded audio in the formats that an encoder might want. Only a bare encoding leaves the shape to the encoder. */
  *#preparations(target: ConversionTarget, { hops, format }: Waypoint): Generator<Waypoint> {
    const shape = target instanceof AudioFormat ? completed(target, format) : format;
    const isFree = !(target instanceof AudioFormat);
    for (const rate of new Set([shape.getSampleRate(), ...(isFree ? USUAL_RATES : [])])) {
      for (const channels of new Set([shape.getChannels(), ...(isFree ? [2, 1] : [])])) {
        for (const candidate of sampleFormatsFor(format, rate, channels)) {
          const hop = this.#directHop(candidate, format);
          if (hop) yield { hops: [...hops, hop], format: candidate };
        }
      }
    }
  }
}
