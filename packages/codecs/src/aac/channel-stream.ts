// ISO/IEC 14496-3, table 4.50: individual_channel_stream, from its bits to its spectrum.

import { AAC_BLOCK_FRAMES } from '@sampled/toolkit/aac';
import type { Bands } from './band-tables.js';
import type { BlockBits } from './block-bits.js';
import { readLines, readScaleFactorStep } from './huffman.js';
import { readTnsFilters, type TnsFilter } from './tns.js';
import { readWindowing, SEQUENCE, SHORT_LINES, silentWindowing, type Windowing } from './windowing.js';

/** The books that are no Huffman codes. */
export const BOOK = { zero: 0, reserved: 12, noise: 13, invertedIntensity: 14, intensity: 15 };
/** Eight groups of 15 bands. Bands are numbered through all groups. */
export const MAX_BANDS = 120;

const UNIT_SCALE_FACTOR = 100;
const MAX_SCALE_FACTOR = 255;
const NOISE_OFFSET = 90;
const FIRST_NOISE_BITS = 9;
/** The largest escaped value, with four pulses on top. */
const MAX_LINE = 8191 + 4 * 15;

interface Tables {
  /** 2^((i - 100) / 4). */
  gains: Float32Array;
  /** A quantized line to the power of 4/3, with its sign, from -MAX_LINE on. */
  powers: Float32Array;
}

let sharedTables: Tables | undefined;

function buildTables(): Tables {
  return {
    gains: new Float32Array(MAX_SCALE_FACTOR + 1).map((_, i) => 2 ** ((i - UNIT_SCALE_FACTOR) / 4)),
    powers: new Float32Array(2 * MAX_LINE + 1).map((_, i) => (i - MAX_LINE) * Math.cbrt(Math.abs(i - MAX_LINE))),
  };
}

/** One channel of the block that is being decoded. */
export class ChannelStream {
  /** The lines of one long window, or of eight short ones in turn. */
  readonly spectrum = new Float32Array(AAC_BLOCK_FRAMES);
  readonly books = new Uint8Array(MAX_BANDS);
  /** For each band, the factor of its lines, the size of its noise, or its share of the other channel. */
  readonly gains = new Float32Array(MAX_BANDS);
  windowing = silentWindowing();
  tnsFilters: TnsFilter[] = [];
  /** The state of the generator of noise. */
  noiseSeed = 0;
  readonly #lines = new Int32Array(AAC_BLOCK_FRAMES);
  readonly #tables = (sharedTables ??= buildTables());

  /** @param shared - the windowing of a pair of channels that states it once. */
  read(bits: BlockBits, bands: Bands, shared: Windowing | null): void {
    const globalGain = bits.readUnsigned(8);
    this.windowing = shared ?? readWindowing(bits, bands);
    this.#readBooks(bits);
    this.#readGains(bits, globalGain);
    const pulses = bits.readFlag() ? this.#readPulses(bits) : [];
    this.tnsFilters = bits.readFlag() ? readTnsFilters(bits, this.windowing) : [];
    const usesGainControl = bits.readFlag();
    bits.check(!usesGainControl);

    this.#readLines(bits);
    bits.check();
    for (const { line, size } of pulses) this.#lines[line] += this.#lines[line] > 0 ? size : -size;
    this.#scaleLines();
  }

  silence(): void {
    this.spectrum.fill(0);
    this.windowing = silentWindowing();
    this.tnsFilters = [];
  }

  #readBooks(bits: BlockBits): void {
    const { sequence, codedBandCount, groupStarts } = this.windowing;
    const lengthBits = sequence === SEQUENCE.short ? 3 : 5;
    const goesOn = (1 << lengthBits) - 1;
    for (let group = 1, band = 0; group < groupStarts.length; group++) {
      while (band < group * codedBandCount) {
        const book = bits.readUnsigned(4);
        let [end, length] = [band, goesOn];
        while (length === goesOn) {
          length = bits.readUnsigned(lengthBits);
          end += length;
          bits.check(book !== BOOK.reserved && end <= group * codedBandCount);
        }
        while (band < end) this.books[band++] = book;
      }
    }
  }

  #readGains(bits: BlockBits, globalGain: number): void {
    const { codedBandCount, groupStarts } = this.windowing;
    const { gains } = this.#tables;
    let scaleFactor = globalGain;
    let noiseLevel = globalGain - NOISE_OFFSET + UNIT_SCALE_FACTOR;
    let intensityLevel = UNIT_SCALE_FACTOR;
    let hasNoise = false;
    for (let band = 0; band < (groupStarts.length - 1) * codedBandCount; band++) {
      const book = this.books[band];
      let level: number;
      if (book === BOOK.zero) continue;
      if (book < BOOK.noise) {
        level = scaleFactor += readScaleFactorStep(bits);
        bits.check(level >= 0 && level <= MAX_SCALE_FACTOR);
      } else if (book === BOOK.noise) {
        level = noiseLevel += hasNoise ? readScaleFactorStep(bits) : bits.readUnsigned(FIRST_NOISE_BITS) - 256;
        hasNoise = true;
      } else {
        level = intensityLevel -= readScaleFactorStep(bits);
      }
      this.gains[band] = gains[Math.max(0, Math.min(level, MAX_SCALE_FACTOR))];
    }
  }

  #readPulses(bits: BlockBits): { line: number; size: number }[] {
    const count = bits.readUnsigned(2) + 1;
    let line = this.windowing.bandStarts[bits.readUnsigned(6)] ?? AAC_BLOCK_FRAMES;
    const pulses = Array.from({ length: count }, () => ({
      line: (line += bits.readUnsigned(5)),
      size: bits.readUnsigned(4),
    }));
    bits.check(this.windowing.sequence !== SEQUENCE.short && line < AAC_BLOCK_FRAMES);
    return pulses;
  }

  #readLines(bits: BlockBits): void {
    const { bandStarts, codedBandCount, groupStarts } = this.windowing;
    for (let group = 0, index = 0; group + 1 < groupStarts.length; group++) {
      for (let band = 0; band < codedBandCount; band++) {
        const book = this.books[index++];
        if (book === BOOK.zero || book >= BOOK.noise) continue;
        for (let window = groupStarts[group]; window < groupStarts[group + 1]; window++) {
          const offset = window * SHORT_LINES;
          readLines(bits, book, this.#lines, offset + bandStarts[band], offset + bandStarts[band + 1]);
        }
      }
    }
  }

  #scaleLines(): void {
    const { bandStarts, codedBandCount, groupStarts } = this.windowing;
    const spectrum = this.spectrum.fill(0);
    const lines = this.#lines;
    const { powers } = this.#tables;
    for (let group = 0, index = 0; group + 1 < groupStarts.length; group++) {
      for (let band = 0; band < codedBandCount; band++, index++) {
        const book = this.books[index];
        const gain = this.gains[index];
        if (book === BOOK.zero || book > BOOK.noise) continue;
        for (let window = groupStarts[group]; window < groupStarts[group + 1]; window++) {
          const start = window * SHORT_LINES + bandStarts[band];
          const end = window * SHORT_LINES + bandStarts[band + 1];
          if (book === BOOK.noise) this.#fillWithNoise(start, end, gain);
          else for (let line = start; line < end; line++) spectrum[line] = gain * powers[lines[line] + MAX_LINE];
        }
      }
    }
  }

  /** Section 4.6.13: random lines whose squares add up to the square of `size`. */
  #fillWithNoise(start: number, end: number, size: number): void {
    const spectrum = this.spectrum;
    let seed = this.noiseSeed;
    let energy = 0;
    for (let line = start; line < end; line++) {
      seed = (Math.imul(seed, 1103515245) + 12345) | 0;
      spectrum[line] = seed;
      energy += spectrum[line] * spectrum[line];
    }
    this.noiseSeed = seed;
    const scale = size / Math.sqrt(energy);
    for (let line = start; line < end; line++) spectrum[line] *= scale;
  }
}
