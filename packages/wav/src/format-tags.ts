/** The numbers by which a `fmt ` chunk names its encoding. */
export const FormatTag = {
  pcm: 1,
  microsoftAdpcm: 2,
  float: 3,
  alaw: 6,
  ulaw: 7,
  imaAdpcm: 0x11,
  gsm: 0x31,
  mpeg: 0x50,
  mp3: 0x55,
  extensible: 0xfffe,
} as const;

/** With these tags the data chunk may be a file of another type. Some encoders leave out the headers that make it one. */
export const INNER_FILES = [
  { tags: [0x674f, 0x6750, 0x676f, 0x6770], encoding: 'VORBISENC', readerName: 'ogg', content: 'an Ogg stream' },
  { tags: [0xff, 0x1600, 0x706d], encoding: 'AAC', readerName: 'adts', content: 'ADTS frames' },
  { tags: [0xf1ac], encoding: 'FLAC', readerName: 'flac', content: 'frames that state their own format' },
];

/** In an extensible header, a tag followed by these bytes is the GUID of that encoding. */
export const GUID_TAIL = '\x00\x00\x00\x00\x10\x00\x80\x00\x00\xaa\x00\x38\x9b\x71';

const codecsNotRead: [name: string, ...tags: number[]][] = [
  ['OKI ADPCM', 0x10, 0x17],
  ['G.723', 0x14, 0x42],
  ['Yamaha ADPCM', 0x20],
  ['TrueSpeech', 0x22],
  ['GSM 6.10', 0x31, 0x32],
  ['NMS ADPCM', 0x38],
  ['G.721 ADPCM', 0x40],
  ['G.726 ADPCM', 0x45, 0x64],
  ['G.722 ADPCM', 0x65, 0x28f],
  ['G.729', 0x83],
  ['AC-3', 0x92, 0x2000],
  ['AAC', 0xff, 0x1600, 0x1602, 0x1610, 0x706d],
  ['WMA', 0x160, 0x161, 0x162, 0x163],
  ['XMA', 0x165, 0x166],
  ['Creative ADPCM', 0x200],
  ['ATRAC3', 0x270],
  ['DTS', 8, 0x2001],
  ['Vorbis', 0x566f, 0x674f, 0x6750, 0x6751, 0x676f, 0x6770, 0x6771],
  ['Speex', 0xa109],
  ['FLAC', 0xf1ac],
];

/** What to call an encoding that is refused. */
export function describeTag(tag: number): string {
  const name = codecsNotRead.find((codec) => codec.includes(tag))?.[0] ?? 'an unknown encoding';
  return `${name} (format tag 0x${tag.toString(16).padStart(4, '0')})`;
}
