import { type BandLayout, GRANULE_SAMPLES, type GranuleInfo, PRETAB } from '@sampled/toolkit/mpeg';
import { once } from './once.js';
import { ScaleFactors } from './scale-factors.js';
import type { Workspace } from './workspace.js';

/** 2^((255 - 210 - i) / 4): the gain that is i quarter steps below the greatest `global_gain`. */
const getGains = once(() => Float64Array.from({ length: 512 }, (_, i) => 2 ** ((255 - 210 - i) / 4)));
const getReorderScratch = once(() => new Float32Array(GRANULE_SAMPLES));

/** The frequency lines of one channel in the granule that is being decoded. */
export class Spectrum {
  readonly lines: Float32Array;
  readonly scaleFactors = new ScaleFactors();
  /** From this line on all are zero, and need no work. */
  lineCount = 0;
  readonly #workspace: Workspace;

  constructor(workspace: Workspace, channel: number) {
    this.#workspace = workspace;
    this.lines = workspace.channels[channel];
  }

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
    const { kernels, memory, bands } = this.#workspace;
    const firstBand = bands.byteOffset >> 2;
    let band = 0;
    for (; edges[band] < lineCount; band++) {
      const steps =
        band < longBandCount
          ? stepsPerUnit * (scaleFactors[band] + info.preflag * PRETAB[band])
          : stepsPerUnit * scaleFactors[band] + 8 * info.subblockGain[(band - longBandCount) % 3];
      memory.ints[firstBand + 2 * band] = Math.min(edges[band + 1], lineCount);
      bands[2 * band + 1] = gains[255 - info.globalGain + steps];
    }
    kernels.scaleBands(lines.byteOffset, bands.byteOffset, band);
  }

  /** ISO 11172-3 2.4.3.4.9.2: turns those lines of this mid channel and its side into left and right. */
  restoreMidSide(side: Spectrum, firstLine: number, endLine: number): void {
    const offset = 4 * firstLine;
    this.#workspace.kernels.midSide(
      this.lines.byteOffset + offset,
      side.lines.byteOffset + offset,
      endLine - firstLine,
    );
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
