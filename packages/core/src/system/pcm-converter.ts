import { planConversion, sampleSizesFor } from '../convert/conversion-plan.js';
import { ConvertedStream } from '../convert/converted-stream.js';
import { AudioFormat } from '../format/audio-format.js';
import type { AudioInputStream } from '../format/audio-input-stream.js';
import { type ConversionTarget, sampleEncodings, unsupportedConversion } from '../format/conversion-target.js';
import { NOT_SPECIFIED } from '../format/not-specified.js';
import { requireNonNull } from '../lang/java-lang.js';
import { FormatConversionProvider } from '../spi/format-conversion-provider.js';

const { ULAW, ALAW } = AudioFormat.Encoding;

/** Converts among PCM, float and G.711 in one step, changing sample size, byte order, channels and rate as asked. */
export class PcmConverter extends FormatConversionProvider {
  override readonly name = 'pcm';

  override getSourceEncodings(): AudioFormat.Encoding[] {
    return sampleEncodings();
  }

  override getTargetEncodings(sourceFormat?: AudioFormat): AudioFormat.Encoding[] {
    const encodings = this.getSourceEncodings();
    return sourceFormat ? encodings.filter((each) => this.isConversionSupported(each, sourceFormat)) : encodings;
  }

  /** The usual sample sizes, best first, at the source's rate and channels. Far more is possible than can be listed. */
  override getTargetFormats(encoding: AudioFormat.Encoding, sourceFormat: AudioFormat): AudioFormat[] {
    const plan = planConversion(formatFor(encoding, sourceFormat), sourceFormat);
    if (typeof plan === 'string') return [];
    const { sampleRate: rate, channels } = plan.source;
    const bigEndian = sourceFormat.isBigEndian();
    return sampleSizesFor(String(encoding), plan.source).flatMap((bits) =>
      (bits > 8 ? [bigEndian, !bigEndian] : [false]).map(
        (order) => new AudioFormat(encoding, rate, bits, channels, channels * Math.ceil(bits / 8), rate, order),
      ),
    );
  }

  override isConversionSupported(target: ConversionTarget, sourceFormat: AudioFormat): boolean {
    return typeof planConversion(formatFor(target, sourceFormat), sourceFormat) !== 'string';
  }

  override getAudioInputStream(target: ConversionTarget, stream: AudioInputStream): AudioInputStream {
    const sourceFormat = requireNonNull(stream, 'the stream').getFormat();
    const plan = planConversion(formatFor(target, sourceFormat), sourceFormat);
    if (typeof plan !== 'string') return new ConvertedStream(stream, plan);
    throw unsupportedConversion(target, sourceFormat, ` (${plan})`);
  }
}

/** A bare encoding leaves all else as in the source. G.711 has no byte order, and Java labels it little-endian. */
function formatFor(target: ConversionTarget, sourceFormat: AudioFormat): AudioFormat {
  requireNonNull(target, 'the target');
  requireNonNull(sourceFormat, 'the source format');
  if (target instanceof AudioFormat) return target;
  const bigEndian = sourceFormat.isBigEndian() && !ULAW.equals(target) && !ALAW.equals(target);
  return new AudioFormat(target, NOT_SPECIFIED, NOT_SPECIFIED, NOT_SPECIFIED, NOT_SPECIFIED, NOT_SPECIFIED, bigEndian);
}
