import { type BandLayout, GRANULE_SAMPLES, type GranuleInfo, PRETAB } from '@sampled/toolkit/mpeg';
import { once } from './once.js';
import { ScaleFactors } from './scale-factors.js';

/** 2^((255 - 210 - i) / 4): the gain that is i quarter steps below the greatest `global_gain`. */
const getGains = once(() => Float64Array.from({ length: 512 }, (_, i) => 2 ** ((255 - 210 - i) / 4)));
const getReorderScratch = once(() => new Float64Array(GRANULE_SAMPLES));

/** The frequency lines of one channel in the granule that is being decoded. */
export class Spectrum {
  readonly lines = new Float64Array(GRANULE_SAMPLES);
  readonly scaleFactors = new ScaleFactors();
  /** From this line on all are zero, and need no work. */
  lineCount = 0;

  clear(): void {
    this.lines.fill(0);
    this.lineCount = 0;
  }

  /** ISO 11172-3 2.4.3.4.7.1: applies the global gain, the gain of each short window and the scale factors. */
  requantize(info: GranuleInfo, { edges, longBandCount }: BandLayout): void {
    const { lines, lineCount } = this;
    const gains = getGains();
    const scaleFactors = this.scaleFactors.values;
    const stepsPerUnit = info.scalefacScale ? 4 : 2;
    for (let band = 0; edges[band] < lineCount; band++) {
      const steps =
        band < longBandCount
          ? stepsPerUnit * (scaleFactors[band] + info.preflag * PRETAB[band])
          : stepsPerUnit * scaleFactors[band] + 8 * info.subblockGain[(band - longBandCount) % 3];
      const gain = gains[255 - info.globalGain + steps];
      const end = Math.min(edges[band + 1], lineCount);
      for (let line = edges[band]; line < end; line += 2) {
        lines[line] *= gain;
        lines[line + 1] *= gain;
      }
    }
  }

  /** ISO 11172-3 2.4.3.4.8: interleaves the three windows of the short bands. */
  reorder({ edges, bandCount, longBandCount, reordered }: BandLayout): void {
    const { lines } = this;
    let band = longBandCount;
    while (band < bandCount && edges[band] < this.lineCount) band += 3;
    if (band === longBandCount) return;
    const scratch = getReorderScratch();
    scratch.set(lines);
    this.lineCount = edges[band];
    for (let line = edges[longBandCount]; line < this.lineCount; line++) lines[reordered[line]] = scratch[line];
  }
}
