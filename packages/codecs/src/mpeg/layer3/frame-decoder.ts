// The decoding of a Layer III frame, step by step as in ISO 11172-3 2.4.3.4 and figure A.3.

import { BitReader } from '@sampled/toolkit';
import {
  bandLayouts,
  crcMatches,
  type Frame,
  type FrameHeader,
  GRANULE_SAMPLES,
  type GranuleInfo,
  SideInfo,
} from '@sampled/toolkit/mpeg';
import { BitReservoir } from './bit-reservoir.js';
import { HuffmanDecoder } from './huffman.js';
import { HybridFilter } from './hybrid-filter.js';
import { Spectrum } from './spectrum.js';
import { processStereo } from './stereo.js';
import { SynthesisFilter } from './synthesis-filter.js';
import { createWorkspace } from './workspace.js';

/** The samples of a granule depend on the two before it: one for the synthesis filter, and one for that one's overlap. */
const WARM_UP_FRAMES = 2;

/** Decodes the frames of one stream, in order. What is damaged comes out as silence. */
export class FrameDecoder {
  readonly #outputChannels: number;
  readonly #sideInfo = new SideInfo();
  readonly #reservoir = new BitReservoir();
  readonly #bits = new BitReader(this.#reservoir.bytes);
  readonly #workspace = createWorkspace();
  readonly #huffman = new HuffmanDecoder(this.#reservoir.bytes, this.#workspace);
  readonly #spectra = [new Spectrum(this.#workspace, 0), new Spectrum(this.#workspace, 1)];
  readonly #hybridFilters = [new HybridFilter(this.#workspace), new HybridFilter(this.#workspace)];
  readonly #synthesisFilter: SynthesisFilter;
  readonly #lastSkipped: Frame[] = [];
  #hasSeenGoodCrc = false;

  /** Frames with another channel count are mixed to `outputChannels`. */
  constructor(outputChannels: number) {
    this.#outputChannels = outputChannels;
    this.#synthesisFilter = new SynthesisFilter(this.#workspace, outputChannels);
  }

  /** Writes the frame's samples to the start of `output`, interleaved. */
  decode(frame: Frame, output: Float32Array): void {
    for (let skipped; (skipped = this.#lastSkipped.shift());) this.#decodeFrame(skipped, output);
    this.#decodeFrame(frame, output);
  }

  /** Passes over a frame at little cost. Later frames come out bit for bit as if it had been decoded. */
  skip(frame: Frame): void {
    this.#lastSkipped.push({ ...frame, bytes: frame.bytes.slice() });
    if (this.#lastSkipped.length <= WARM_UP_FRAMES) return;
    const [oldest] = this.#lastSkipped.splice(0, 1);
    if (!this.#hasSeenGoodCrc) this.#passesCrc(oldest);
    this.#storeMainData(oldest);
  }

  #storeMainData({ header, bytes, followsBreak }: Frame): number {
    return this.#reservoir.append(bytes.subarray(header.mainDataOffset), followsBreak);
  }

  /** Some encoders get every CRC wrong, so a failure counts only in a stream that has had one right. */
  #passesCrc({ header, bytes }: Frame): boolean {
    if (!header.hasCrc) return true;
    if (!crcMatches(bytes, header)) return !this.#hasSeenGoodCrc;
    this.#hasSeenGoodCrc = true;
    return true;
  }

  #decodeFrame(frame: Frame, output: Float32Array): void {
    const { header } = frame;
    const sideInfo = this.#sideInfo;
    const spectra = this.#spectra;
    const layouts = bandLayouts(header.sampleRate);
    sideInfo.read(frame.bytes, 0, header);
    const isIntact = this.#passesCrc(frame) && sideInfo.isValid;
    let position = 8 * (this.#storeMainData(frame) - sideInfo.mainDataBegin);
    this.#huffman.startFrame(this.#reservoir.bytes.subarray(0, this.#reservoir.length + 8));

    for (let granule = 0; granule < header.granules; granule++) {
      const infos = sideInfo.granules[granule];
      for (let channel = 0; channel < header.channels; channel++) {
        const info = infos[channel];
        const spectrum = spectra[channel];
        spectrum.clear();
        if (isIntact && this.#readMainData(header, info, channel, position)) {
          spectrum.requantize(info, layouts[info.bandKind]);
        } else {
          spectrum.clear();
          spectrum.scaleFactors.values.fill(0);
        }
        position += info.part23Length;
      }
      processStereo(header, infos[1], layouts[infos[1].bandKind], spectra[0], spectra[1]);
      for (let channel = 0; channel < header.channels; channel++) {
        const layout = layouts[infos[channel].bandKind];
        spectra[channel].reorder(layout);
        this.#hybridFilters[channel].transform(spectra[channel].lines, infos[channel], layout);
      }
      this.#synthesisFilter.synthesize(header.channels, output, granule * GRANULE_SAMPLES * this.#outputChannels);
    }
  }

  /** Reads one channel's scale factors and lines, from bit `start` of the reservoir. False if they aren't there. */
  #readMainData(header: FrameHeader, info: GranuleInfo, channel: number, start: number): boolean {
    const reservoir = this.#reservoir;
    const end = start + info.part23Length;
    if (start < 0 || end > 8 * reservoir.length) return false;

    const spectrum = this.#spectra[channel];
    const bits = this.#bits;
    bits.bitPosition = start;
    if (header.version === 1) spectrum.scaleFactors.readMpeg1(bits, info);
    else spectrum.scaleFactors.readMpeg2(bits, info, header.intensityStereo && channel === 1);
    if (bits.bitPosition > end) return false;

    spectrum.lineCount = this.#huffman.decode(info, bits.bitPosition, end, spectrum.lines);
    // Another frame's bits would be a burst of noise. They seldom end on the very bit that the side information names.
    return start >= 8 * reservoir.doubtfulLength || this.#huffman.position === end;
  }
}
