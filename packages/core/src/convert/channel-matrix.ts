import { defaultChannelMask, Speaker } from '../format/speakers.js';

const { FRONT_LEFT, FRONT_RIGHT, FRONT_LEFT_OF_CENTER, FRONT_RIGHT_OF_CENTER, LOW_FREQUENCY } = Speaker;
const LEFT_SURROUNDS = Speaker.BACK_LEFT | Speaker.SIDE_LEFT;
const RIGHT_SURROUNDS = Speaker.BACK_RIGHT | Speaker.SIDE_RIGHT;
const LEFT_SPEAKERS =
  FRONT_LEFT | FRONT_LEFT_OF_CENTER | LEFT_SURROUNDS | Speaker.TOP_FRONT_LEFT | Speaker.TOP_BACK_LEFT;
const RIGHT_SPEAKERS =
  FRONT_RIGHT | FRONT_RIGHT_OF_CENTER | RIGHT_SURROUNDS | Speaker.TOP_FRONT_RIGHT | Speaker.TOP_BACK_RIGHT;
const FRONT_OF_CENTER_PAIR = FRONT_LEFT_OF_CENTER | FRONT_RIGHT_OF_CENTER;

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
  let rest = mask || defaultChannelMask(channels);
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
