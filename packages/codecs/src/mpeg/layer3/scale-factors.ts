// Scale factors: ISO 11172-3 2.4.2.7 and ISO 13818-3 2.4.3.2.

import type { BitReader } from '@sampled/toolkit';
import { type GranuleInfo, LONG, MPEG1_PARTITIONS, MPEG2_PARTITIONS, SLEN1, SLEN2 } from '@sampled/toolkit/mpeg';

/** Thirteen short bands of three windows. */
const MAX_BANDS = 39;

/** The scale factors of one channel, in the order of its `BandLayout`. */
export class ScaleFactors {
  readonly values = new Uint8Array(MAX_BANDS);
  /** For each band, the least value that is not an intensity stereo position. */
  readonly illegalPositions = new Uint8Array(MAX_BANDS);

  /** Reads them as MPEG 1 codes them. Groups that `scfsi` marks keep their values from the first granule. */
  readMpeg1(bits: BitReader, info: GranuleInfo): void {
    const counts = MPEG1_PARTITIONS[info.bandKind];
    const scfsi = info.bandKind === LONG ? info.scfsi : 0;
    let band = 0;
    for (let partition = 0; partition < 4; partition++) {
      const bitCount = (partition < 2 ? SLEN1 : SLEN2)[info.scalefacCompress];
      const end = band + counts[partition];
      if (scfsi & (8 >> partition)) band = end;
      for (; band < end; band++) this.values[band] = bits.readUnsigned(bitCount);
    }
    for (; band < MAX_BANDS; band++) this.values[band] = 0;
    this.illegalPositions.fill(7);
  }

  /** Reads them as MPEG 2 and 2.5 code them, and sets `info.preflag`. */
  readMpeg2(bits: BitReader, info: GranuleInfo, holdsIntensityPositions: boolean): void {
    const [range, ...bitCounts] = holdsIntensityPositions
      ? splitIntensityCompress(info.scalefacCompress >> 1)
      : splitCompress(info.scalefacCompress);
    info.preflag = range === 2 ? 1 : 0;
    const counts = MPEG2_PARTITIONS[range][info.bandKind];
    let band = 0;
    for (let partition = 0; partition < 4; partition++) {
      const bitCount = bitCounts[partition];
      for (const end = band + counts[partition]; band < end; band++) {
        this.values[band] = bits.readUnsigned(bitCount);
        this.illegalPositions[band] = Math.max(1, (1 << bitCount) - 1);
      }
    }
    for (; band < MAX_BANDS; band++) this.values[band] = 0;
  }
}

/** The row of MPEG2_PARTITIONS, then slen1 to slen4. */
function splitCompress(value: number): number[] {
  if (value < 400) return [0, Math.trunc((value >> 4) / 5), (value >> 4) % 5, (value >> 2) & 3, value & 3];
  if (value < 500) return [1, Math.trunc((value - 400) / 20), ((value - 400) >> 2) % 5, value & 3, 0];
  return [2, Math.trunc((value - 500) / 3), (value - 500) % 3, 0, 0];
}

function splitIntensityCompress(value: number): number[] {
  if (value < 180) return [3, Math.trunc(value / 36), Math.trunc((value % 36) / 6), value % 6, 0];
  if (value < 244) return [4, (value - 180) >> 4, ((value - 180) >> 2) & 3, value & 3, 0];
  return [5, Math.trunc((value - 244) / 3), (value - 244) % 3, 0, 0];
}
