// MP4 files built box by box, with what ffmpeg never writes.

import { bytesOf, uint } from '../../../wav/test/wav-builder.js';

export const u16 = (...values: number[]) => bytesOf(...values.map((value) => uint(value, 2, true)));
export const u32 = (...values: number[]) => Buffer.concat(values.map((value) => uint(value >>> 0, 4, true)));
export const box = (type: string, ...parts) => bytesOf(u32(8 + bytesOf(...parts).length), type, ...parts);
/** The version is the top byte of `flags`. */
export const fullBox = (type: string, flags: number, ...parts) => box(type, u32(flags), ...parts);
const table = (type: string, rows: number[][]) => fullBox(type, 0, u32(rows.length, ...rows.flat()));

export const FILE_TYPE = box('ftyp', 'M4A ', u32(0));

export const soundEntry = (code: string, { channels = 2, bits = 16, rate = 44100 } = {}, ...children) =>
  box(code, u32(0, 1, 0, 0), u16(channels, bits, 0, 0, rate, 0), ...children);

/** QuickTime's version 1 or 2 of a description, which has more fields. */
export function quickTimeEntry(code: string, version: number, ...rest) {
  const entry = soundEntry(code, {}, ...rest);
  entry.writeUint16BE(version, 16);
  return entry;
}

export function aacEntry(config = [0x12, 0x10], objectType = 0x40) {
  const decoder = bytesOf([objectType], Buffer.alloc(12), [5, config.length], config);
  return soundEntry('mp4a', {}, fullBox('esds', 0, [3, 0x80, decoder.length + 5, 0, 0, 0, 4, decoder.length], decoder));
}

export const item = (type: string, value, dataType = 1) => box(type, box('data', u32(dataType, 0), value));
export const gaplessItem = (...numbers: number[]) =>
  box(
    '----',
    fullBox('name', 0, 'iTunSMPB'),
    box('data', u32(1, 0), [0, ...numbers].map((n) => ` ${n.toString(16).padStart(8, '0')}`).join('')),
  );
export const itunesTags = (...items) => box('udta', fullBox('meta', 0, box('ilst', ...items)));

export interface Mp4Options {
  entry?: Buffer;
  timescale?: number;
  /** Rows of a count and a duration. By default each packet lasts 1024 ticks. */
  times?: number[][];
  /** Rows of a duration and a start. The movie has the track's time scale. */
  edits?: number[][];
  /** Uses 16-bit sizes, 64-bit offsets and a 64-bit size of `mdat`. */
  isUnusual?: boolean;
  isIndexLast?: boolean;
  isFragmented?: boolean;
  /** More boxes for `moov`, in front of the track. */
  extras?: Buffer[];
  /** Changes the offsets of the chunks, which have two packets each. */
  moveChunks?: (offsets: number[]) => number[];
}

function trackBox(packets: Uint8Array[], dataStart: number, options: Mp4Options = {}, id = 1) {
  const {
    entry = aacEntry(),
    timescale = 44100,
    times = [[packets.length, 1024]],
    edits,
    isUnusual,
    moveChunks,
  } = options;
  const sizes = packets.map((packet) => packet.length);
  const starts = sizes.map((_, i) => sizes.slice(0, i).reduce((sum, size) => sum + size, dataStart));
  const offsets = (moveChunks ?? ((all) => all))(starts.filter((_, i) => i % 2 === 0));
  const tables = [
    fullBox('stsd', 0, u32(1), entry),
    table('stts', times),
    table('stsc', [[1, 2, 1]]),
    isUnusual
      ? fullBox('stz2', 0, u32(16, sizes.length), u16(...sizes))
      : fullBox('stsz', 0, u32(0, sizes.length, ...sizes)),
    table(
      isUnusual ? 'co64' : 'stco',
      offsets.map((offset) => (isUnusual ? [0, offset] : [offset])),
    ),
  ];
  return box(
    'trak',
    fullBox('tkhd', 1, u32(0, 0, id)),
    edits
      ? box(
          'edts',
          table(
            'elst',
            edits.map((edit) => [...edit, 0x10000]),
          ),
        )
      : [],
    box(
      'mdia',
      fullBox('mdhd', 0, u32(0, 0, timescale, 0)),
      fullBox('hdlr', 0, u32(0), 'soun'),
      box('minf', box('stbl', ...tables)),
    ),
  );
}

/** The boxes of the file's top level. */
export function mp4Parts(packets: Uint8Array[], options: Mp4Options = {}) {
  const { timescale = 44100, extras = [], isUnusual, isIndexLast, isFragmented } = options;
  const movie = (...boxes) => box('moov', fullBox('mvhd', 0, u32(0, 0, timescale, 0)), ...extras, ...boxes);
  if (isFragmented) {
    const defaults = box('mvex', fullBox('trex', 0, u32(1, 1, 1024, 0, 0)), fullBox('trex', 0, u32(2, 1, 1, 5, 0)));
    const durations = (options.times ?? []).flatMap(([count, duration]) => Array(count).fill(duration));
    const fragments = packets.flatMap((_, i) =>
      i % 3 ? [] : fragment(packets.slice(i, i + 3), durations.slice(i, i + 3)),
    );
    return [FILE_TYPE, movie(trackBox([], 0, { ...options, times: [] }), defaults), ...fragments];
  }
  const audio = Buffer.concat(packets);
  const data = isUnusual ? bytesOf(u32(1), 'mdat', u32(0, 16 + audio.length), audio) : box('mdat', audio);
  const dataStart = FILE_TYPE.length + data.length - audio.length;
  const index = movie(trackBox(packets, dataStart, options));
  if (isIndexLast) return [FILE_TYPE, data, index];
  return [FILE_TYPE, movie(trackBox(packets, dataStart + index.length, options)), data];
}

/** Two samples of another track come first, and the audio is found only by where they end. */
function fragment(packets: Uint8Array[], durations: number[]) {
  const rows = packets.flatMap((packet, i) => [...durations.slice(i, i + 1), packet.length]);
  const index = (offset: number) =>
    box(
      'moof',
      box('traf', fullBox('tfhd', 0, u32(2)), fullBox('trun', 1, u32(2, offset))),
      box(
        'traf',
        fullBox('tfhd', 0, u32(1)),
        fullBox('trun', durations.length ? 0x300 : 0x200, u32(packets.length, ...rows)),
      ),
    );
  return [index(index(0).length + 8), box('mdat', 'videovideo', ...packets)];
}

export const mp4Of = (packets: Uint8Array[], options: Mp4Options = {}) => Buffer.concat(mp4Parts(packets, options));
