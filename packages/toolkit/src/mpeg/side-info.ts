// The side information: ISO 11172-3 2.4.1.7 and 2.4.2.7, and ISO 13818-3 2.4.1.7. Fields keep the standard's names.

import { BitReader } from '../bits/bit-reader.js';
import { bandLayouts, LONG, MIXED, SHORT } from './bands.js';
import { type FrameHeader, GRANULE_SAMPLES } from './frame-header.js';

/** The values of `block_type`. */
export const NORMAL_BLOCK = 0;
export const START_BLOCK = 1;
export const SHORT_BLOCK = 2;
export const STOP_BLOCK = 3;

/** How one channel of one granule is coded. */
export class GranuleInfo {
  /** The bits of main data: scale factors (part 2) and Huffman code words (part 3). */
  part23Length = 0;
  bigValues = 0;
  globalGain = 0;
  scalefacCompress = 0;
  blockType = NORMAL_BLOCK;
  mixedBlock = false;
  readonly tableSelect = [0, 0, 0];
  readonly subblockGain = [0, 0, 0];
  /** The lines at which the three regions of big values end. */
  readonly regionEnds = [0, 0, 0];
  preflag = 0;
  scalefacScale = 0;
  count1TableSelect = 0;
  /** Four bits, one for each group of scale factors that is taken over from the first granule. */
  scfsi = 0;
  /** LONG, SHORT or MIXED. */
  bandKind = LONG;
  /** False if a field has a value that the standard forbids. */
  isValid = true;
}

/** The side information of one frame at a time. */
export class SideInfo {
  /** How many bytes of this frame's main data lie in earlier frames. */
  mainDataBegin = 0;
  /** The bits of main data in all granules. */
  mainDataBits = 0;
  /** False if any granule is invalid. */
  isValid = true;
  /** By granule, then by channel. */
  readonly granules = [0, 1].map(() => [new GranuleInfo(), new GranuleInfo()]);

  /** Takes the values of the frame that begins at `offset`. */
  read(bytes: Uint8Array, offset: number, header: FrameHeader): void {
    const bits = new BitReader(bytes, (offset + header.sideInfoOffset) * 8);
    const { channels } = header;
    if (header.version === 1) {
      this.mainDataBegin = bits.readUnsigned(9);
      bits.readUnsigned(channels === 1 ? 5 : 3); // private_bits
      for (let channel = 0; channel < channels; channel++) this.granules[1][channel].scfsi = bits.readUnsigned(4);
    } else {
      this.mainDataBegin = bits.readUnsigned(8);
      bits.readUnsigned(channels); // private_bits
    }
    this.mainDataBits = 0;
    this.isValid = true;
    for (let granule = 0; granule < header.granules; granule++) {
      for (let channel = 0; channel < channels; channel++) {
        const info = this.granules[granule][channel];
        readGranuleInfo(bits, header, info);
        this.mainDataBits += info.part23Length;
        this.isValid &&= info.isValid;
      }
    }
  }
}

function readGranuleInfo(bits: BitReader, header: FrameHeader, info: GranuleInfo): void {
  const layouts = bandLayouts(header.sampleRate);
  const longEdges = layouts[LONG].edges;
  info.part23Length = bits.readUnsigned(12);
  info.bigValues = bits.readUnsigned(9);
  info.globalGain = bits.readUnsigned(8);
  info.scalefacCompress = bits.readUnsigned(header.version === 1 ? 4 : 9);

  let region0End: number;
  let region1End = GRANULE_SAMPLES;
  const windowSwitching = bits.readFlag();
  if (windowSwitching) {
    info.blockType = bits.readUnsigned(2);
    info.mixedBlock = bits.readFlag();
    for (let region = 0; region < 2; region++) info.tableSelect[region] = bits.readUnsigned(5);
    for (let window = 0; window < 3; window++) info.subblockGain[window] = bits.readUnsigned(3);
    region0End = info.blockType === SHORT_BLOCK ? layouts[SHORT].edges[9] : longEdges[8];
  } else {
    info.blockType = NORMAL_BLOCK;
    info.mixedBlock = false;
    for (let region = 0; region < 3; region++) info.tableSelect[region] = bits.readUnsigned(5);
    const region0Bands = bits.readUnsigned(4) + 1;
    const region1Bands = bits.readUnsigned(3) + 1;
    region0End = longEdges[region0Bands];
    region1End = longEdges[Math.min(region0Bands + region1Bands, longEdges.length - 1)];
  }
  // In MPEG 2, preflag follows from scalefac_compress.
  info.preflag = header.version === 1 ? bits.readUnsigned(1) : 0;
  info.scalefacScale = bits.readUnsigned(1);
  info.count1TableSelect = bits.readUnsigned(1);

  const bigValuesEnd = 2 * info.bigValues;
  info.regionEnds[0] = Math.min(region0End, bigValuesEnd);
  info.regionEnds[1] = Math.min(region1End, bigValuesEnd);
  info.regionEnds[2] = bigValuesEnd;
  info.bandKind = info.blockType !== SHORT_BLOCK ? LONG : info.mixedBlock ? MIXED : SHORT;
  info.isValid = bigValuesEnd <= GRANULE_SAMPLES && !(windowSwitching && info.blockType === NORMAL_BLOCK);
}
