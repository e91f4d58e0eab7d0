// Joint stereo: ISO 11172-3 2.4.3.4.9 and ISO 13818-3 2.4.3.2.

import type { BandLayout, FrameHeader, GranuleInfo } from '@sampled/toolkit/mpeg';
import type { Spectrum } from './spectrum.js';

/** The intensity positions that give both channels the same gain. */
const MPEG1_CENTRE = 3;
const MPEG2_CENTRE = 0;

/** Turns the two channels of a granule, as they were coded, into left and right. `layout` is the right channel's. */
export function processStereo(
  header: FrameHeader,
  rightInfo: GranuleInfo,
  layout: BandLayout,
  left: Spectrum,
  right: Spectrum,
): void {
  if (!header.midSideStereo && !header.intensityStereo) return;
  const lineCount = Math.max(left.lineCount, right.lineCount);
  left.lineCount = right.lineCount = lineCount;
  if (!header.intensityStereo) return left.restoreMidSide(right, 0, lineCount);

  const { edges, bandCount, longBandCount } = layout;
  const { values, illegalPositions } = right.scaleFactors;
  const lastCoded = lastCodedBands(layout, right.lines);
  const windows = longBandCount === bandCount ? 1 : 3;
  for (let band = 0; band < bandCount; band++) {
    const bound = band < longBandCount ? Math.max(...lastCoded) : lastCoded[(band - longBandCount) % 3];
    // The top band has no scale factor, and takes the position of the band below it. If that band is still coded, its
    // scale factor is no position, and the top band lies in the centre.
    const source = band < bandCount - windows ? band : band - windows;
    const isCentred = source <= bound;
    if (band > bound && (isCentred || values[source] < illegalPositions[source])) {
      const position = isCentred ? (header.version === 1 ? MPEG1_CENTRE : MPEG2_CENTRE) : values[source];
      const [leftGain, rightGain] =
        header.version === 1 ? mpeg1Gains(position) : mpeg2Gains(position, rightInfo.scalefacCompress & 1);
      for (let line = edges[band]; line < edges[band + 1]; line++) {
        right.lines[line] = left.lines[line] * rightGain;
        left.lines[line] *= leftGain;
      }
    } else if (header.midSideStereo) {
      left.restoreMidSide(right, edges[band], edges[band + 1]);
    }
  }
}

/** For each window, the last band in which the right channel isn't zero, or -1. Intensity stereo begins above it. */
function lastCodedBands({ edges, bandCount, longBandCount }: BandLayout, right: Float32Array): number[] {
  const last = [-1, -1, -1];
  for (let band = 0; band < bandCount; band++) {
    let line = edges[band];
    while (line < edges[band + 1] && right[line] === 0) line++;
    if (line === edges[band + 1]) continue;
    if (band < longBandCount) last.fill(band);
    else last[(band - longBandCount) % 3] = band;
  }
  return last;
}

function mpeg1Gains(position: number): [left: number, right: number] {
  // The standard's ratio is the tangent, which is infinite at position 6.
  const sine = Math.sin((position * Math.PI) / 12);
  const cosine = Math.cos((position * Math.PI) / 12);
  return [sine / (sine + cosine), cosine / (sine + cosine)];
}

function mpeg2Gains(position: number, intensityScale: number): [left: number, right: number] {
  const gain = 2 ** (-((position + 1) >> 1) / (intensityScale ? 2 : 4));
  return position & 1 ? [gain, 1] : [1, gain];
}
