// Core Audio's AudioChannelLayout, which is the body of CAF's `chan` chunk and of AIFF's `CHAN`: a layout tag, a
// bitmap, and a list of channel descriptions. The tag says which of the three counts.

import { defaultChannelMask, Speaker } from '@sampled/core';
import { ByteCursor, layoutOf, type SpeakerLayout } from '@sampled/toolkit';

const USE_DESCRIPTIONS = 0;
const USE_BITMAP = 1;
/** A description is a label, flags and three coordinates. */
const DESCRIPTION_BYTES = 20;
const SPEAKER_COUNT = 18;
/** No layout that WAV's mask can express is longer. */
export const MAX_CHANNEL_LAYOUT_BYTES = 12 + SPEAKER_COUNT * DESCRIPTION_BYTES;

/** Apple's labels for channels. Label `n` up to 18 is bit `n - 1` of the bitmap, whose bits are those of WAV's mask. */
const LABELS: Readonly<Record<string, number>> = {
  ...{ L: 1, R: 2, C: 3, LFE: 4, Ls: 5, Rs: 6, Lc: 7, Rc: 8, Cs: 9, Lsd: 10, Rsd: 11, Ts: 12 },
  ...{ Vhl: 13, Vhc: 14, Vhr: 15, Tbl: 16, Tbr: 18, Rls: 33, Rrs: 34, Lw: 35, Rw: 36 },
};

/** The labels above 18 that have a counterpart in WAV's mask. */
const SPEAKER_OF_LABEL: Readonly<Record<number, number | undefined>> = {
  33: Speaker.BACK_LEFT, // rear surround
  34: Speaker.BACK_RIGHT,
  35: Speaker.SIDE_LEFT, // wide
  36: Speaker.SIDE_RIGHT,
  38: Speaker.FRONT_LEFT, // matrix stereo
  39: Speaker.FRONT_RIGHT,
  42: Speaker.FRONT_CENTER, // mono
  301: Speaker.FRONT_LEFT, // headphones
  302: Speaker.FRONT_RIGHT,
};

/** The channels of the layouts with more than a plain pair, by the upper half of their tags. */
const CHANNELS_OF_TAG: Readonly<Record<number, string | undefined>> = {
  108: 'L R Ls Rs',
  109: 'L R Ls Rs C',
  110: 'L R Ls Rs C Cs',
  111: 'L R Ls Rs C Cs Lw Rw',
  112: 'L R Ls Rs Vhl Vhr Tbl Tbr',
  113: 'L R C',
  114: 'C L R',
  115: 'L R C Cs',
  116: 'C L R Cs',
  117: 'L R C Ls Rs',
  118: 'L R Ls Rs C',
  119: 'L C R Ls Rs',
  120: 'C L R Ls Rs',
  121: 'L R C LFE Ls Rs',
  122: 'L R Ls Rs C LFE',
  123: 'L C R Ls Rs LFE',
  124: 'C L R Ls Rs LFE',
  125: 'L R C LFE Ls Rs Cs',
  126: 'L R C LFE Ls Rs Lc Rc',
  127: 'C Lc Rc L R Ls Rs LFE',
  // Apple has the side pair before the back pair. ffmpeg gives this tag to WAV's order, and a downmix is the same.
  128: 'L R C LFE Ls Rs Lsd Rsd',
  129: 'L R Ls Rs C LFE Lc Rc',
  131: 'L R Cs',
  132: 'L R Ls Rs',
  133: 'L R LFE',
  134: 'L R LFE Cs',
  135: 'L R LFE Ls Rs',
  136: 'L R C LFE',
  137: 'L R C LFE Cs',
  138: 'L R Ls Rs LFE',
  139: 'L R Ls Rs C Cs',
  140: 'L R Ls Rs C Rls Rrs',
  141: 'C L R Ls Rs Cs',
  142: 'C L R Ls Rs Cs LFE',
  143: 'C L R Ls Rs Rls Rrs',
  144: 'C L R Ls Rs Rls Rrs Cs',
  148: 'L R Ls Rs C Lc Rc',
  149: 'C LFE',
  150: 'L C R',
  151: 'L C R Cs',
  152: 'L C R LFE',
  153: 'L R Cs LFE',
  154: 'L C R Cs LFE',
  155: 'L C R Ls Rs Cs',
  156: 'L C R Ls Rs Rls Rrs',
  157: 'L C R Ls Rs LFE Cs',
  158: 'L C R Ls Rs LFE Ts',
  159: 'L C R Ls Rs LFE Vhc',
  160: 'L C R Ls Rs LFE Rls Rrs',
  161: 'L C R Ls Rs LFE Lc Rc',
  162: 'L C R Ls Rs LFE Lsd Rsd',
  163: 'L C R Ls Rs LFE Lw Rw',
  164: 'L C R Ls Rs LFE Vhl Vhr',
  165: 'L C R Ls Rs LFE Cs Ts',
  166: 'L C R Ls Rs LFE Cs Vhc',
  167: 'L C R Ls Rs LFE Ts Vhc',
  168: 'C L R LFE',
  169: 'C L R Cs LFE',
  170: 'Lc Rc L R Ls Rs',
  171: 'C L R Rls Rrs Ts',
  172: 'C Cs L R Rls Rrs',
  173: 'Lc Rc L R Ls Rs LFE',
  174: 'C L R Rls Rrs Ts LFE',
  175: 'C Cs L R Rls Rrs LFE',
  176: 'Lc C Rc L R Ls Rs',
  177: 'Lc C Rc L R Ls Rs LFE',
  178: 'Lc Rc L R Ls Rs Rls Rrs',
  179: 'Lc C Rc L R Ls Cs Rs',
  180: 'Lc Rc L R Ls Rs Rls Rrs LFE',
  181: 'Lc C Rc L R Ls Cs Rs LFE',
  182: 'C L R Ls Rs LFE Cs',
  183: 'C L R Ls Rs Rls Rrs LFE',
  184: 'C L R Ls Rs LFE Vhl Vhr',
};

/**
 * The speakers of that many channels. A bitmap has WAV's order already, and gives an empty `order`. Undefined for plain
 * mono and stereo, and where the layout is damaged, for another count, or beyond WAV's mask.
 */
export function parseChannelLayout(bytes: Uint8Array, channelCount: number): SpeakerLayout | undefined {
  const cursor = new ByteCursor(bytes, 'channel layout');
  if (cursor.remaining < 8) return undefined;
  const tag = cursor.uint16();
  cursor.skip(2); // the count of channels, which the tag implies
  const bitmap = cursor.uint32();
  if (tag === USE_BITMAP) return { mask: bitmap, order: [] };

  const labels =
    tag === USE_DESCRIPTIONS ? readLabels(cursor) : CHANNELS_OF_TAG[tag]?.split(' ').map((name) => LABELS[name]);
  if (labels?.length !== channelCount) return undefined;
  const speakers = labels.map((label) => speakerOf(label, labels.includes(LABELS.Rls)));
  if (speakers.includes(0) || new Set(speakers).size < channelCount) return undefined;
  const layout = layoutOf(speakers);
  const isPlain = channelCount <= 2 && layout.mask === defaultChannelMask(channelCount) && layout.order[0] === 0;
  return isPlain ? undefined : layout;
}

function readLabels(cursor: ByteCursor): number[] | undefined {
  const count = cursor.remaining >= 4 ? cursor.uint32() : Infinity;
  if (count * DESCRIPTION_BYTES > cursor.remaining) return undefined;
  return Array.from({ length: count }, () =>
    new ByteCursor(cursor.bytes(DESCRIPTION_BYTES), 'channel description').uint32(),
  );
}

/** 0 where WAV's mask has no such speaker. The surround pair is at the back, unless there is a rear pair behind it. */
function speakerOf(label: number, hasRearPair: boolean): number {
  if (hasRearPair && label === LABELS.Ls) return Speaker.SIDE_LEFT;
  if (hasRearPair && label === LABELS.Rs) return Speaker.SIDE_RIGHT;
  return label >= 1 && label <= SPEAKER_COUNT ? 1 << (label - 1) : (SPEAKER_OF_LABEL[label] ?? 0);
}
