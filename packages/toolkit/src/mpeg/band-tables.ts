// The scale factor bands of Layer III, and how their scale factors are coded.

/** Where each band of a long block, and of one window of a short block, begins. */
export interface BandEdges {
  readonly long: readonly number[];
  readonly short: readonly number[];
}

const AT_16000: BandEdges = {
  long: [0, 6, 12, 18, 24, 30, 36, 44, 54, 66, 80, 96, 116, 140, 168, 200, 238, 284, 336, 396, 464, 522, 576],
  short: [0, 4, 8, 12, 18, 26, 36, 48, 62, 80, 104, 134, 174, 192],
};

/** By sample rate: ISO 11172-3 table B.8, ISO 13818-3 table B.2, and the MPEG 2.5 extension. */
export const BAND_EDGES: Readonly<Record<number, BandEdges>> = {
  48000: {
    long: [0, 4, 8, 12, 16, 20, 24, 30, 36, 42, 50, 60, 72, 88, 106, 128, 156, 190, 230, 276, 330, 384, 576],
    short: [0, 4, 8, 12, 16, 22, 28, 38, 50, 64, 80, 100, 126, 192],
  },
  44100: {
    long: [0, 4, 8, 12, 16, 20, 24, 30, 36, 44, 52, 62, 74, 90, 110, 134, 162, 196, 238, 288, 342, 418, 576],
    short: [0, 4, 8, 12, 16, 22, 30, 40, 52, 66, 84, 106, 136, 192],
  },
  32000: {
    long: [0, 4, 8, 12, 16, 20, 24, 30, 36, 44, 54, 66, 82, 102, 126, 156, 194, 240, 296, 364, 448, 550, 576],
    short: [0, 4, 8, 12, 16, 22, 30, 42, 58, 78, 104, 138, 180, 192],
  },
  // ffmpeg 5.1 has 330 for 332 here. What LAME encodes comes back closer to the original with 332, as in mpg123.
  24000: {
    long: [0, 6, 12, 18, 24, 30, 36, 44, 54, 66, 80, 96, 114, 136, 162, 194, 232, 278, 332, 394, 464, 540, 576],
    short: [0, 4, 8, 12, 18, 26, 36, 48, 62, 80, 104, 136, 180, 192],
  },
  22050: { long: AT_16000.long, short: [0, 4, 8, 12, 18, 24, 32, 42, 56, 74, 100, 132, 174, 192] },
  16000: AT_16000,
  12000: AT_16000,
  11025: AT_16000,
  8000: {
    long: [0, 12, 24, 36, 48, 60, 72, 88, 108, 132, 160, 192, 232, 280, 336, 400, 476, 566, 568, 570, 572, 574, 576],
    short: [0, 8, 16, 24, 36, 52, 72, 96, 124, 160, 162, 164, 166, 192],
  },
};

/** ISO 11172-3 table B.6: what `preflag` adds to the scale factor of each long band. */
export const PRETAB: readonly number[] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 3, 3, 2, 0];

/** MPEG 1: the bits of each lower scale factor, by `scalefac_compress`. */
export const SLEN1: readonly number[] = [0, 0, 0, 0, 3, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4];

/** MPEG 1: the bits of each upper scale factor, by `scalefac_compress`. */
export const SLEN2: readonly number[] = [0, 1, 2, 3, 0, 1, 2, 3, 1, 2, 3, 1, 2, 3, 2, 3];

/** How many scale factors each of four partitions has, in a long, a short and a mixed block. */
export type Partitions = readonly (readonly number[])[];

/** MPEG 1: two partitions of `slen1` bits, then two of `slen2`. In a long block these are the groups of `scfsi`. */
// prettier-ignore
export const MPEG1_PARTITIONS: Partitions = [[6, 5, 5, 5], [9, 9, 9, 9], [8, 9, 9, 9]];

/** ISO 13818-3 `nr_of_sfb`: three ranges of `scalefac_compress`, then three for an intensity stereo right channel. */
// prettier-ignore
export const MPEG2_PARTITIONS: readonly Partitions[] = [
  [[6, 5, 5, 5],   [9, 9, 9, 9],    [6, 9, 9, 9]],
  [[6, 5, 7, 3],   [9, 9, 12, 6],   [6, 9, 12, 6]],
  [[11, 10, 0, 0], [18, 18, 0, 0],  [15, 18, 0, 0]],
  [[7, 7, 7, 0],   [12, 12, 12, 0], [6, 15, 12, 0]],
  [[6, 6, 6, 3],   [12, 9, 9, 6],   [6, 12, 9, 6]],
  [[8, 8, 5, 0],   [15, 12, 9, 0],  [6, 18, 9, 0]],
];
