import {
  buildFlacPicture,
  buildVorbisComment,
  readTrailingTags,
  TagCollector,
  VorbisCommentReader,
} from '@sampled/toolkit';
import fc from 'fast-check';
import { AudioFileInput, ByteArrayInputStream, runSync } from 'sampled';
import { describe, expect, it } from 'vitest';
import { apeTag, bytesOf, jpeg, littleEndian } from './tag-builder.js';

const picture = { mimeType: 'image/jpeg', bytes: new Uint8Array(jpeg(5000)) };

describe('Vorbis comments', () => {
  const counted = (text) => bytesOf(littleEndian(Buffer.byteLength(text)), Buffer.from(text));
  const block = (...fields) => bytesOf(counted('vendor'), littleEndian(fields.length), ...fields.map(counted));
  const tagsOf = (bytes, options?) => new VorbisCommentReader(options).push(bytes).tags;

  it('give the same tags however they arrive', () => {
    const tags = { title: '東京 = Tokyo', comment: 'x'.repeat(20_000), track: '3', picture };
    const bytes = buildVorbisComment(tags, 0x107);
    const property = fc.property(fc.integer({ min: 1, max: 5000 }), (pieceBytes) => {
      const reader = new VorbisCommentReader();
      for (let at = 0; at < bytes.length; at += pieceBytes) reader.push(bytes.subarray(at, at + pieceBytes));
      expect([reader.tags, reader.channelMask]).toEqual([tags, 0x107]);
    });
    fc.assert(property, { numRuns: 10 });
  });

  it('join repeated fields, in any letter case, and pass over odd ones', () => {
    const bytes = block('', 'no separator', '=', 'ARTIST=A', 'LYRICS=La', 'artist=B', 'Artist=A', 'TITLE=');
    expect(tagsOf(bytes)).toEqual({ author: 'A; B' });
  });

  it('give no NUL, which no writer would take', () => {
    expect(tagsOf(block('TITLE=Song\0', 'ARTIST=A\0B'))).toEqual({ title: 'Song', author: 'A; B' });
  });

  it('give the whole fields of a block that is cut', () => {
    expect(tagsOf(block('TITLE=One', 'ALBUM=Two').subarray(0, -1))).toEqual({ title: 'One' });
  });

  it('give an old COVERART picture, but no damaged one', () => {
    const base64 = (bytes) => Buffer.from(bytes).toString('base64');
    const damaged = ['%%%', base64(buildFlacPicture(picture).subarray(0, -1)), base64([0, 0])];
    const fields = damaged.map((value) => `METADATA_BLOCK_PICTURE=${value}`);
    expect(tagsOf(block(...fields))).toEqual({});
    expect(tagsOf(block(...fields, `COVERART=${base64(picture.bytes)}`))).toEqual({ picture });
  });

  it('let the caller skip a picture that it does not want', () => {
    const bytes = buildVorbisComment({ picture });
    const reader = new VorbisCommentReader({ wantsPicture: false }).push(bytes.subarray(0, 100));
    expect(reader.skippableBytes).toBe(bytes.length - 100);
  });
});

describe('tags at the end of a file', () => {
  const audio = Buffer.alloc(500, 1);
  const field = (text, length) => text.padEnd(length, '\0');
  const id3v1 = bytesOf(
    'TAG',
    field('It\x92s', 30),
    'Band'.padEnd(30),
    field('Live', 30),
    '1999',
    field('Hi', 29),
    [7, 17],
  );
  const fromId3v1 = {
    title: 'It’s',
    author: 'Band',
    album: 'Live',
    date: '1999',
    comment: 'Hi',
    track: '7',
    genre: 'Rock',
  };
  const ape = apeTag([
    ['Cover Art (Back)', bytesOf('back.jpg\0', jpeg(9)), 2],
    ['Cover Art (Front)', bytesOf('front.jpg\0', picture.bytes), 2],
    ['Artist', Buffer.from('Zoë\0Ann')],
    ['Year', '2001'],
    ['Copyright', 'Ours'],
  ]);
  const fromApe = { author: 'Zoë; Ann', date: '2001', copyright: 'Ours', picture };
  const lyrics = 'LYRICSBEGINLYR00002La000021LYRICS200';

  it.each([
    ['none', [], {}],
    ['ID3v1.1', [id3v1], fromId3v1],
    ['ID3v1 with no genre', [field('TAGOnly', 127), [255]], { title: 'Only' }],
    ['APE', [ape], fromApe],
    ['APE, Lyrics3 and ID3v1', [ape, lyrics, id3v1], { ...fromId3v1, ...fromApe }],
  ])('%s', (_, parts, tags) => {
    const input = new AudioFileInput(new ByteArrayInputStream(bytesOf(audio, ...parts)));
    expect(runSync(readTrailingTags(input, 0))).toEqual({ audioEnd: 500, tags });
    expect(runSync(readTrailingTags(input, 0, false))).toEqual({ audioEnd: 500, tags: {} });
  });
});

it('ends a single text at a NUL', () => {
  const collector = new TagCollector();
  collector.add('title', 'Song \0rubbish');
  expect(collector.tags).toEqual({ title: 'Song' });
});
