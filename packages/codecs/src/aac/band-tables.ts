// The scale factor bands of ISO/IEC 14496-3, section 4.5.4.

/** The bands at one sample rate. */
export interface Bands {
  /** Rates that the standard doesn't list take the bands of a near one, from this rate up. */
  readonly lowestRate: number;
  /** The first line of each band of a long window, and the end of the last. */
  readonly long: readonly number[];
  readonly short: readonly number[];
  /** How many bands temporal noise shaping may reach. */
  readonly longTnsBands: number;
  readonly shortTnsBands: number;
}

const LONG_96000 = [
  0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56, 64, 72, 80, 88, 96, 108, 120, 132, 144, 156, 172, 188, 212,
  240, 276, 320, 384, 448, 512, 576, 640, 704, 768, 832, 896, 960, 1024,
];
const SHORT_96000 = [0, 4, 8, 12, 16, 20, 24, 32, 40, 48, 64, 92, 128];
const LONG_64000 = [
  0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56, 64, 72, 80, 88, 100, 112, 124, 140, 156, 172, 192, 216, 240,
  268, 304, 344, 384, 424, 464, 504, 544, 584, 624, 664, 704, 744, 784, 824, 864, 904, 944, 984, 1024,
];
const LONG_48000 = [
  0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 48, 56, 64, 72, 80, 88, 96, 108, 120, 132, 144, 160, 176, 196, 216, 240, 264,
  292, 320, 352, 384, 416, 448, 480, 512, 544, 576, 608, 640, 672, 704, 736, 768, 800, 832, 864, 896, 928, 1024,
];
const SHORT_48000 = [0, 4, 8, 12, 16, 20, 28, 36, 44, 56, 68, 80, 96, 112, 128];
const LONG_32000 = [
  0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 48, 56, 64, 72, 80, 88, 96, 108, 120, 132, 144, 160, 176, 196, 216, 240, 264,
  292, 320, 352, 384, 416, 448, 480, 512, 544, 576, 608, 640, 672, 704, 736, 768, 800, 832, 864, 896, 928, 960, 992,
  1024,
];
const LONG_24000 = [
  0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 52, 60, 68, 76, 84, 92, 100, 108, 116, 124, 136, 148, 160, 172, 188, 204,
  220, 240, 260, 284, 308, 336, 364, 396, 432, 468, 508, 552, 600, 652, 704, 768, 832, 896, 960, 1024,
];
const SHORT_24000 = [0, 4, 8, 12, 16, 20, 24, 28, 36, 44, 52, 64, 76, 92, 108, 128];
const LONG_16000 = [
  0, 8, 16, 24, 32, 40, 48, 56, 64, 72, 80, 88, 100, 112, 124, 136, 148, 160, 172, 184, 196, 212, 228, 244, 260, 280,
  300, 320, 344, 368, 396, 424, 456, 492, 532, 572, 616, 664, 716, 772, 832, 896, 960, 1024,
];
const SHORT_16000 = [0, 4, 8, 12, 16, 20, 24, 28, 32, 40, 48, 60, 72, 88, 108, 128];
const LONG_8000 = [
  0, 12, 24, 36, 48, 60, 72, 84, 96, 108, 120, 132, 144, 156, 172, 188, 204, 220, 236, 252, 268, 288, 308, 328, 348,
  372, 396, 420, 448, 476, 508, 544, 580, 620, 664, 712, 764, 820, 880, 944, 1024,
];
const SHORT_8000 = [0, 4, 8, 12, 16, 20, 24, 28, 36, 44, 52, 60, 72, 88, 108, 128];

const BANDS: readonly Bands[] = [
  { lowestRate: 92017, long: LONG_96000, short: SHORT_96000, longTnsBands: 31, shortTnsBands: 9 },
  { lowestRate: 75132, long: LONG_96000, short: SHORT_96000, longTnsBands: 31, shortTnsBands: 9 },
  { lowestRate: 55426, long: LONG_64000, short: SHORT_96000, longTnsBands: 34, shortTnsBands: 10 },
  { lowestRate: 46009, long: LONG_48000, short: SHORT_48000, longTnsBands: 40, shortTnsBands: 14 },
  { lowestRate: 37566, long: LONG_48000, short: SHORT_48000, longTnsBands: 42, shortTnsBands: 14 },
  { lowestRate: 27713, long: LONG_32000, short: SHORT_48000, longTnsBands: 51, shortTnsBands: 14 },
  { lowestRate: 23004, long: LONG_24000, short: SHORT_24000, longTnsBands: 46, shortTnsBands: 14 },
  { lowestRate: 18783, long: LONG_24000, short: SHORT_24000, longTnsBands: 46, shortTnsBands: 14 },
  { lowestRate: 13856, long: LONG_16000, short: SHORT_16000, longTnsBands: 42, shortTnsBands: 14 },
  { lowestRate: 11502, long: LONG_16000, short: SHORT_16000, longTnsBands: 42, shortTnsBands: 14 },
  { lowestRate: 9391, long: LONG_16000, short: SHORT_16000, longTnsBands: 42, shortTnsBands: 14 },
  { lowestRate: 0, long: LONG_8000, short: SHORT_8000, longTnsBands: 39, shortTnsBands: 14 },
];

export function bandsAt(sampleRate: number): Bands {
  return BANDS.find(({ lowestRate }) => sampleRate >= lowestRate)!;
}
