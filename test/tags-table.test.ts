// Holds the tables of docs/tags.md against the readers and writers. Each field that they name is built byte by byte.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AudioFileFormat, AudioFileReader, AudioSystem, ByteArrayOutputStream, container } from 'sampled';
import { buildFlacPicture, TEXT_KEYS } from '@sampled/toolkit';
import { beforeAll, expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { projectRoot, scratchFolder } from '#support/paths.js';
import { PageBuilder } from '../packages/formats/src/ogg/page-builder.js';
import { apeTag, bytesOf, frame, id3v2, littleEndian, plain } from '../packages/toolkit/test/tag-builder.js';

const page = readFileSync(join(projectRoot, 'docs/tags.md'), 'utf8');
const [[, ...typeRows], [[, ...columns], ...kindRows]] = page.match(/(^\|.*\n)+/gm).map((table) =>
  table
    .split('\n')
    .filter((line) => /\w/.test(line))
    .map((line) => line.split(/ *\| */).slice(1, -1)),
);
const namesIn = (cell: string) => [...cell.matchAll(/`(.+?)`/g)].map(([, name]) => name);
const keys = columns.flatMap(namesIn);
/** By kind of tag, each key that it holds, with its fields. */
const fieldsOf = Object.fromEntries(
  kindRows.map(([kind, ...cells]) => [
    kind,
    Object.fromEntries(cells.flatMap((cell, i) => (cell ? [[keys[i], namesIn(cell)]] : []))),
  ]),
);
const kindsIn = (cell: string) => (/^none$|not written$/.test(cell) ? [] : cell.split(', '));
const rows = typeRows.map(([name, read, written]) => ({ name, read: kindsIn(read), written: kindsIn(written) }));

const { WAVE, AIFF, AIFC, AU, SND, CAF, FLAC, MP3, OGG, OGG_FLAC, OPUS, WEBM } = AudioFileFormat.Type;
/** By row: its reader, the extension of its untagged file, and the types that write it. */
const FILE_TYPES = {
  WAV: ['wav', 'wav', WAVE],
  'AIFF, AIFF-C': ['aiff', 'aiff', AIFF, AIFC],
  AU: ['au', 'au', AU, SND],
  CAF: ['caf', 'caf', CAF],
  FLAC: ['flac', 'flac', FLAC],
  Ogg: ['ogg', 'oga', OGG, OGG_FLAC, OPUS],
  MP3: ['mp3', 'mp3', MP3],
  'AAC (ADTS)': ['adts', 'aac'],
  'MP4, M4A, MOV': ['mp4', 'm4a'],
  'WebM, Matroska': ['matroska', 'mka', WEBM],
};

const picture = { mimeType: 'image/gif', bytes: new Uint8Array(bytesOf('GIF89a')) };
const GENRE_NUMBER = 17;
const values = {
  title: 'Air',
  author: 'Band',
  album: 'Hits',
  date: '2020',
  copyright: 'Ours',
  comment: 'Loud',
  genre: 'Rock',
  track: '7',
  picture,
};

function tagsOf(file) {
  const properties = AudioSystem.getAudioFileFormatSync(file).properties();
  return Object.fromEntries([...properties].filter(([key]) => keys.includes(key)));
}

const insert = (file, offset, ...parts) => bytesOf(file.subarray(0, offset), ...parts, file.subarray(offset));
const sized = (sizeOf, ...parts) => bytesOf(sizeOf(bytesOf(...parts).length), ...parts);
const chunk = (id, sizeOf, body) => bytesOf(id, sized(sizeOf, body), body.length % 2 ? '\0' : '');
const box = (type, ...parts) => bytesOf(plain(8 + bytesOf(...parts).length), type, ...parts);
const element = (id, ...parts) => sized((size) => bytesOf(Buffer.from(id, 'hex'), plain(0x10000000 + size)), ...parts);

/** Adds a chunk to the end of a RIFF or an IFF file. */
const withChunk = (file, id, sizeOf, body) =>
  bytesOf(file.subarray(0, 4), sized(sizeOf, file.subarray(8), chunk(id, sizeOf, body)));
const withFlacBlock = (file, type, body) => insert(file, 42, [type], plain(body.length).slice(1), body);
const withElement = (file, added) => insert(file, file.indexOf('1f43b675', 'hex'), added);
function withUserData(file, child) {
  const movie = file.lastIndexOf('moov');
  return bytesOf(file.subarray(0, movie - 4), box('moov', file.subarray(movie + 4), box('udta', child)));
}
const itemList = (type, value) => box('ilst', box(type, box('data', plain(1), plain(0), value)));

/** An Ogg FLAC file without audio, of the first packet of `file` and one metadata block. */
function asOggFlac(file, block) {
  const pages = new PageBuilder(1);

  // The first block is always a Vorbis comment.
  const comment = block[0] === 4 ? [] : [bytesOf([4, 0, 0, 8], Buffer.alloc(8))];
  const packets = [file.subarray(28, 28 + file[27]), ...comment, bytesOf([block[0] | 0x80], block.subarray(1))];
  return bytesOf(...packets.map((bytes, i) => pages.build([{ bytes, granule: 0 }], i === packets.length - 1)));
}

/** By kind of tag, a function that gives a file one field. The value is text, or the bytes of the picture. */
const ADD_FIELD = {
  ID3v2(file, field, value) {
    const prefix = { COMM: 'eng\0', APIC: 'image/gif\0\x03\0' }[field] ?? '';
    const tag = id3v2(3, [frame(3, field, bytesOf('\0', prefix, value))]);
    const signature = file.toString('latin1', 0, 4);
    if (signature === 'RIFF') return withChunk(file, 'id3 ', littleEndian, tag);
    return signature === 'FORM' ? withChunk(file, 'ID3 ', plain, tag) : bytesOf(tag, file);
  },
  ID3v1(file, field, value) {
    const tag = bytesOf('TAG', Buffer.alloc(124), [field === 'genre' ? GENRE_NUMBER : 255]);
    if (field === 'track') tag[126] = Number(value);
    else if (field !== 'genre') tag.write(value, { title: 3, artist: 33, album: 63, year: 93, comment: 97 }[field]);
    return bytesOf(file, tag);
  },
  APE: (file, field, value) =>
    bytesOf(file, apeTag([typeof value === 'string' ? [field, value] : [field, bytesOf('a.gif\0', value), 2]])),
  'RIFF INFO': (file, field, value) =>
    withChunk(file, 'LIST', littleEndian, bytesOf('INFO', chunk(field, littleEndian, `${value}\0`))),
  'AIFF text': (file, field, value) => withChunk(file, field, plain, value),
  'AU annotation'(file, field, value) {
    const line = `${field}=${value}\n`;
    return bytesOf('.snd', plain(24 + line.length), file.subarray(8, 24), line, file.subarray(file.readUInt32BE(4)));
  },
  'CAF info': (file, field, value) =>
    insert(file, 52, 'info', plain(0), sized(plain, plain(1), `${field}\0${value}\0`)),
  'Vorbis comment'(file, field, value) {
    const stored = field === 'METADATA_BLOCK_PICTURE' ? buildFlacPicture(picture) : value;
    const text = typeof stored === 'string' ? stored : Buffer.from(stored).toString('base64');
    return withFlacBlock(file, 4, bytesOf(littleEndian(0), littleEndian(1), sized(littleEndian, `${field}=${text}`)));
  },
  'FLAC picture': (file, field) => withFlacBlock(file, { PICTURE: 6 }[field], buildFlacPicture(picture)),
  'iTunes list'(file, field, value) {
    const stored = { gnre: [0, GENRE_NUMBER + 1], trkn: [0, 0, 0, Number(value), 0, 0] }[field] ?? value;
    return withUserData(file, box('meta', plain(0), itemList(field, stored)));
  },
  'QuickTime key'(file, field, value) {
    const names = box('keys', plain(0), plain(1), box('mdta', `com.apple.quicktime.${field}`));
    return withUserData(file, box('meta', names, itemList(plain(1), value)));
  },
  'QuickTime text': (file, field, value) => withUserData(file, box(field, [0, value.length, 0, 0], value)),
  '3GPP': (file, field, value) => withUserData(file, box(field, plain(0), [0x15, 0xc7], `${value}\0`)),
  'Matroska tag': (file, field, value) =>
    withElement(
      file,
      element('1254c367', element('7373', element('67c8', element('45a3', field), element('4487', value)))),
    ),
  'Matroska attachment': (file, field, value) =>
    withElement(file, element('1941a469', element('61a7', element('466e', `${field}.gif`), element('465c', value)))),
};
/** The kinds that a tagger can put in front of any file, or behind it. */
const LOOSE_KINDS = ['ID3v2', 'APE', 'ID3v1'];

it('the tables list every tag, reader, written type and kind of tag', () => {
  const readers = container.resolveAll(AudioFileReader.token).map(({ name }) => name);
  expect(keys).toEqual([...TEXT_KEYS, 'picture']);
  expect(new Set(rows.map(({ name }) => FILE_TYPES[name][0]))).toEqual(new Set(readers));
  expect(new Set(rows.flatMap(({ name }) => FILE_TYPES[name].slice(2)))).toEqual(
    new Set(AudioSystem.getAudioFileTypes()),
  );
  expect(new Set(rows.flatMap(({ read }) => read))).toEqual(new Set(Object.keys(fieldsOf)));
  expect(new Set(Object.keys(ADD_FIELD))).toEqual(new Set(Object.keys(fieldsOf)));
  for (const [name, , written] of typeRows) expect(/not written/.test(written)).toBe(FILE_TYPES[name].length === 2);
});

describeWith(['ffmpeg'], 'the tables of tags', () => {
  const folder = scratchFolder();
  const ffmpeg = (options: string) => execFileSync('ffmpeg', `-v error ${options}`.split(' '), { cwd: folder });
  const untagged = (name) => readFileSync(join(folder, `a.${FILE_TYPES[name][1]}`));
  beforeAll(() => {
    // Matroska is left with an open size, so that elements can be put into it.
    const options = { mka: '-live 1 ', mp3: '-id3v2_version 0 ' };
    const outputs = Object.values(FILE_TYPES).map(([, type]) => `-bitexact ${options[type] ?? ''}a.${type}`);
    ffmpeg(`-f lavfi -i sine=d=0.3 ${outputs.join(' ')}`);
  });

  function fileWith(name, kind, field, value) {
    if (name !== 'Ogg' || LOOSE_KINDS.includes(kind)) return ADD_FIELD[kind](untagged(name), field, value);
    // Ogg FLAC holds the metadata blocks of a FLAC file, each as a packet.
    return asOggFlac(untagged(name), ADD_FIELD[kind](Buffer.alloc(42), field, value).subarray(42));
  }

  it.each(rows.flatMap(({ name, read }) => read.map((kind) => [name, kind])))('%s reads %s', (name, kind) => {
    for (const [key, fields] of Object.entries(fieldsOf[kind])) {
      for (const field of fields) {
        const file = fileWith(name, kind, field, key === 'picture' ? picture.bytes : values[key]);
        expect(tagsOf(file), field).toEqual({ [key]: values[key] });
      }
    }
  });

  const unlisted = rows.flatMap(({ name, read }) =>
    LOOSE_KINDS.filter((kind) => !read.includes(kind)).map((kind) => [name, kind]),
  );
  it.each(unlisted)("%s doesn't read %s", (name, kind) => {
    expect(tagsOf(fileWith(name, kind, fieldsOf[kind].title[0], values.title))).toEqual({});
  });

  it.each(rows)('$name ranks ID3v2 against its first other kind as the page says', ({ name, read }) => {
    const kind = read.find((each) => each !== 'ID3v2');
    const file = ADD_FIELD.ID3v2(fileWith(name, kind, fieldsOf[kind].title[0], kind), 'TIT2', 'ID3v2');
    expect(tagsOf(file).title).toBe(read[0]);
  });

  const writes = rows.flatMap(({ name, written }) => FILE_TYPES[name].slice(2).map((type) => [type, written]));
  it.each(writes)('%s is written with %j', async (type, kinds) => {
    const target = new ByteArrayOutputStream();
    await AudioSystem.write(await AudioSystem.getAudioInputStream(untagged('WAV')), type, target, {
      properties: values,
    });
    const file = Buffer.from(target.toByteArray().buffer);
    const written = kinds.flatMap((kind) => Object.entries(fieldsOf[kind]));
    expect(tagsOf(file)).toEqual(Object.fromEntries(written.map(([key]) => [key, values[key]])));
    for (const [key, [field]] of written.filter(([key]) => key !== 'picture')) {
      expect(file.toString('latin1')).toMatch(new RegExp(`${field}[^]{1,12}${values[key]}`));
    }
  });
});
