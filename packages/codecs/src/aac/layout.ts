// Which elements a block holds, and which speakers they feed (ISO/IEC 14496-3, table 1.19 and section 4.4.1.1).

import { Speaker } from '@sampled/core';
import { type BitReader, layoutOf, malformed, unsupported } from '@sampled/toolkit';
import { alignToByte, ELEMENT } from '../shared/elements.js';

/** The place of one element that carries audio. */
export interface Slot {
  kind: number;
  /** The number by which a program names the element. Standard layouts go by order. */
  tag?: number;
  /** Its one or two channels in the output. */
  channels: number[];
}

export interface Layout {
  slots: Slot[];
  channelCount: number;
  /** Undefined for mono and stereo, and where WAV's mask has no such speakers. */
  channelMask?: number;
}

interface Element {
  kind: number;
  tag?: number;
}

/** A program config element. Each list runs from the front to the back. */
export interface Program {
  front: Element[];
  side: Element[];
  back: Element[];
  lowFrequency: Element[];
  couplingCount: number;
}

const CENTER = [Speaker.FRONT_CENTER];
const FRONT = [Speaker.FRONT_LEFT, Speaker.FRONT_RIGHT];
const INNER_FRONT = [Speaker.FRONT_LEFT_OF_CENTER, Speaker.FRONT_RIGHT_OF_CENTER];
const TOP_FRONT = [Speaker.TOP_FRONT_LEFT, Speaker.TOP_FRONT_RIGHT];
const SIDE = [Speaker.SIDE_LEFT, Speaker.SIDE_RIGHT];
const BACK = [Speaker.BACK_LEFT, Speaker.BACK_RIGHT];
const BACK_CENTER = [Speaker.BACK_CENTER];
const LOW_FREQUENCY = [Speaker.LOW_FREQUENCY];

/** The speakers of each element, by channel configuration. */
const STANDARD_LAYOUTS: Readonly<Record<number, number[][] | undefined>> = {
  1: [CENTER],
  2: [FRONT],
  3: [CENTER, FRONT],
  4: [CENTER, FRONT, BACK_CENTER],
  5: [CENTER, FRONT, BACK],
  6: [CENTER, FRONT, BACK, LOW_FREQUENCY],
  // The standard has five speakers in front here, but encoders use it for the usual 7.1, and players take it so.
  7: [CENTER, FRONT, SIDE, BACK, LOW_FREQUENCY],
  11: [CENTER, FRONT, BACK, BACK_CENTER, LOW_FREQUENCY],
  12: [CENTER, FRONT, SIDE, BACK, LOW_FREQUENCY],
  14: [CENTER, FRONT, BACK, LOW_FREQUENCY, TOP_FRONT],
};

/** @throws UnsupportedAudioFileException for a configuration that we lack. */
export function standardLayout(configuration: number): Layout {
  const speakers = STANDARD_LAYOUTS[configuration];
  if (!speakers) throw unsupported(`AAC with channel configuration ${configuration} is not supported`);
  const kindOf = (group: number[]): number =>
    group === LOW_FREQUENCY ? ELEMENT.lowFrequency : group.length === 2 ? ELEMENT.pair : ELEMENT.single;
  const elements = speakers.map((group) => ({ kind: kindOf(group) }));
  return arrange(elements, speakers);
}

/** Reads a program config element, from its tag on. */
export function readProgram(bits: BitReader): Program {
  bits.readUnsigned(10); // its tag, the object type and the rate
  const counts = [4, 4, 4, 2, 3, 4].map((width) => bits.readUnsigned(width));
  const [frontCount, sideCount, backCount, lowFrequencyCount, dataCount, couplingCount] = counts;
  for (const mixdownBits of [4, 4, 3]) if (bits.readFlag()) bits.readUnsigned(mixdownBits);

  const readElements = (length: number, kind?: number): Element[] =>
    Array.from({ length }, () => ({ kind: kind ?? bits.readUnsigned(1), tag: bits.readUnsigned(4) }));
  const [front, side, back] = [frontCount, sideCount, backCount].map((count) => readElements(count));
  const lowFrequency = readElements(lowFrequencyCount, ELEMENT.lowFrequency);
  bits.bitPosition += 4 * dataCount + 5 * couplingCount;
  alignToByte(bits);
  const commentBytes = bits.readUnsigned(8);
  bits.bitPosition += 8 * commentBytes;
  return { front, side, back, lowFrequency, couplingCount };
}

/** @throws UnsupportedAudioFileException if the program has no channels, or coupling channels. */
export function programLayout({ front, side, back, lowFrequency, couplingCount }: Program): Layout {
  if (couplingCount > 0) throw unsupported('AAC with coupling channels is not supported');
  const elements = [...front, ...side, ...back, ...lowFrequency];
  if (elements.length === 0) throw malformed('AAC program has no channels');

  const pairsIn = (group: Element[]): number => group.filter(({ kind }) => kind === ELEMENT.pair).length;
  const assign = (group: Element[], singles: number[][], pairs: number[][]): (number[] | undefined)[] =>
    group.map(({ kind }) => (kind === ELEMENT.pair ? pairs : singles).shift());
  return arrange(elements, [
    ...assign(front, [CENTER], pairsIn(front) > 1 ? [INNER_FRONT, FRONT] : [FRONT]),
    ...assign(side, [], [SIDE]),
    ...assign(back, [BACK_CENTER], pairsIn(back) > 1 && side.length === 0 ? [SIDE, BACK] : [BACK]),
    ...assign(lowFrequency, [LOW_FREQUENCY], []),
  ]);
}

/** Puts the channels into WAV's order. If an element has no speakers, all stay in the order of the elements. */
function arrange(elements: Element[], speakers: (number[] | undefined)[]): Layout {
  const known = speakers.includes(undefined) ? null : layoutOf(speakers.flatMap((group) => group!));
  let channelCount = 0;
  const nextChannel = (): number => (known ? known.order.indexOf(channelCount++) : channelCount++);
  const slots = elements.map((element) => ({
    ...element,
    channels: element.kind === ELEMENT.pair ? [nextChannel(), nextChannel()] : [nextChannel()],
  }));
  return { slots, channelCount, channelMask: channelCount > 2 ? known?.mask : undefined };
}
