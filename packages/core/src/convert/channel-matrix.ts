// Speakers are the bits of WAV's channel mask, and channels come in the order of those bits.
const FRONT_LEFT = 0x1;
const FRONT_RIGHT = 0x2;
const LOW_FREQUENCY = 0x8;
const LEFT_SURROUNDS = 0x210;
const RIGHT_SURROUNDS = 0x420;
const LEFT_SPEAKERS = 0x9251;
const RIGHT_SPEAKERS = 0x244a2;
const FRONT_OF_CENTER_PAIR = 0xc0;
/** By channel count: mono, stereo, 3.0, quad, 5.0, 5.1, 6.1 and 7.1, as FLAC and most WAV files have them. */
const USUAL_MASKS = [0, 0x4, 0x3, 0x7, 0x33, 0x37, 0x3f, 0x70f, 0x63f];

export interface ChannelLayout {
  readonly channels: number;
  /** 0 if the format states none. */
  readonly mask: number;
}

/** The source channels that add up to one target channel. */
export type MatrixRow = { channel: number; weight: number }[];

/** A row for each target channel. No row's weights add up to more than 1, so the mix never clips. */
export function channelMatrix(source: ChannelLayout, target: ChannelLayout): MatrixRow[] {
  const rows = Array.from({ length: target.channels }, (): MatrixRow => []);
  if (source.channels === 1) return rows.map(() => [{ channel: 0, weight: 1 }]);

  const from = speakersOf(source);
  const to = speakersOf(target);
  const hasFrontPair = to[0] === FRONT_LEFT && to[1] === FRONT_RIGHT;
  const isPlainUpmix = source.channels < target.channels && !source.mask && !target.mask;
  const bySpeaker = hasFrontPair && from[0] !== 0 && !isPlainUpmix;
  from.forEach((speaker, channel) => {
    const routes = bySpeaker ? routesOf(speaker, to) : [[channel % target.channels, 1]];
    for (const [row, weight] of routes) rows[row].push({ channel, weight });
  });

  const loudest = Math.max(1, ...rows.map((row) => row.reduce((sum, { weight }) => sum + weight, 0)));
  return rows.map((row) => row.map(({ channel, weight }) => ({ channel, weight: weight / loudest })));
}

/** Each channel's speaker, or 0 where the mask has run out. */
function speakersOf({ channels, mask }: ChannelLayout): number[] {
  let rest = mask || (USUAL_MASKS[channels] ?? 0);
  return Array.from({ length: channels }, () => {
    const speaker = rest & -rest;
    rest ^= speaker;
    return speaker;
  });
}

/** Where a speaker's sound goes, following ITU-R BS.775. The target starts with front left and right. */
function routesOf(speaker: number, targetSpeakers: number[]): [row: number, weight: number][] {
  const alike = [speaker, ...[LEFT_SURROUNDS, RIGHT_SURROUNDS].filter((surrounds) => surrounds & speaker)];
  for (const speakers of alike) {
    const row = targetSpeakers.findIndex((candidate) => candidate & speakers);
    if (row >= 0) return [[row, 1]];
  }
  if (speaker === LOW_FREQUENCY) return [];
  const weight = speaker & FRONT_OF_CENTER_PAIR ? 1 : Math.SQRT1_2;
  const sides = speaker & LEFT_SPEAKERS ? [0] : speaker & RIGHT_SPEAKERS ? [1] : [0, 1];
  return sides.map((row) => [row, weight]);
}

/** Mixes interleaved frames of `sourceChannels` channels until `target` is full. */
export function applyMatrix(
  matrix: MatrixRow[],
  source: Float64Array,
  sourceChannels: number,
  target: Float64Array,
): void {
  const targetChannels = matrix.length;
  target.fill(0);
  for (let row = 0; row < targetChannels; row++) {
    for (const { channel, weight } of matrix[row]) {
      for (let from = channel | 0, to = row; to < target.length; from += sourceChannels, to += targetChannels) {
        target[to] += source[from] * weight;
      }
    }
  }
}
