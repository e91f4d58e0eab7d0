import { MAX_PICTURE_BYTES, readId3v2Tags } from '@sampled/toolkit';
import fc from 'fast-check';
import { AudioFileInput, ByteArrayInputStream, decodeText, runSync } from 'sampled';
import { describe, expect, it } from 'vitest';
import { bytesOf, frame, id3v2, jpeg, plain, synchsafe, unsynchronise } from './tag-builder.js';

class Pipe extends ByteArrayInputStream {
  getExtent = () => null;
}

const read = (bytes, request?) => runSync(readId3v2Tags(new AudioFileInput(new ByteArrayInputStream(bytes)), request));
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
// With the fields before it, the frame's size has a byte of 0xFF, which unsynchronisation changes too.
const cover = jpeg(0x2ff - 14);
const picture = { mimeType: 'image/jpeg', bytes: new Uint8Array(cover) };
const apic = bytesOf('\0image/jpeg\0\x03\0', cover);
const pic = bytesOf('\0JPG\x03\0', cover);
const title = bytesOf([1], utf16('Tōkyō ÿ'));
const frames = (version, options?) => [frame(version, 'APIC', apic, options), frame(version, 'TIT2', title, options)];
const unsynchronisedFrames = (version, options?) => [
  frame(version, 'APIC', unsynchronise(apic), options),
  frame(version, 'TIT2', unsynchronise(title), options),
];
const withLength = (body) => bytesOf(synchsafe(body.length), unsynchronise(body));

const tags = {
  '2.2': id3v2(2, [frame(2, 'PIC', pic), frame(2, 'TT2', title)]),
  '2.2, unsynchronised': id3v2(2, [unsynchronise(bytesOf(frame(2, 'PIC', pic), frame(2, 'TT2', title)))], 0x80),
  '2.3 with padding': id3v2(3, [...frames(3), Buffer.alloc(999)]),
  '2.3, unsynchronised': id3v2(3, [unsynchronise(bytesOf(...frames(3))), Buffer.alloc(999)], 0x80),
  '2.3, unsynchronised, with sizes that count the added zeros': id3v2(
    3,
    [...unsynchronisedFrames(3), Buffer.alloc(999)],
    0x80,
  ),
  '2.3 with an extended header': id3v2(3, [plain(6), Buffer.alloc(6), ...frames(3)], 0x40),
  '2.3 with the flag for an extended header, but none': id3v2(3, frames(3), 0x40),
  "2.3 with iTunes' short ids": id3v2(3, [
    frame(3, 'TST\0', '\0Sort'),
    frame(3, 'PIC\0', pic),
    frame(3, 'TT2\0', title),
  ]),
  '2.3 with grouped frames': id3v2(3, [frame(3, 'APIC', bytesOf([7], apic), { flags: 0x20 }), frames(3)[1]]),
  '2.3 with an empty and a compressed frame': id3v2(3, [
    frame(3, 'TALB', ''),
    frame(3, 'TPE1', '\0zip', { flags: 0x80 }),
    ...frames(3),
  ]),
  '2.4': id3v2(4, frames(4)),
  '2.4 with an extended header and a footer': bytesOf(
    id3v2(4, [synchsafe(6), [1, 0], ...frames(4)], 0x50),
    '3DI',
    Buffer.alloc(7),
  ),
  '2.4, unsynchronised as a whole': id3v2(4, unsynchronisedFrames(4), 0x80),
  '2.4 with unsynchronised frames and their lengths': id3v2(4, [
    frame(4, 'APIC', withLength(apic), { flags: 3 }),
    frame(4, 'TIT2', withLength(title), { flags: 3 }),
  ]),
  "2.4 with iTunes' plain sizes": id3v2(4, [
    frame(4, 'PRIV', jpeg(0x110), { sizeOf: plain }),
    ...frames(4, { sizeOf: plain }),
  ]),
  '2.4 with a true size that would fit as a plain one': id3v2(4, [...frames(4), Buffer.alloc(5000)]),
  'two tags in a row': bytesOf(id3v2(3, [frames(3)[0]]), id3v2(4, [frames(4)[1]])),
};

it.each(Object.entries(tags))('reads %s, and steps over it', (_, tag) => {
  for (const Source of [ByteArrayInputStream, Pipe]) {
    const input = new AudioFileInput(new Source(bytesOf(tag, [42])));
    expect(runSync(readId3v2Tags(input))).toEqual({ title: 'Tōkyō ÿ', picture });
    expect(input.readSync()).toBe(42);
  }
});

it('never throws over a damaged tag', () => {
  const changes = fc.array(fc.tuple(fc.nat(40), fc.nat(255)), { maxLength: 4 });
  const property = fc.property(fc.constantFrom(...Object.values(tags)), changes, fc.nat(900), (tag, list, cutBytes) => {
    const bytes = Buffer.from(tag.subarray(0, Math.max(41, tag.length - cutBytes)));
    for (const [at, value] of list) bytes[at] = value;
    expect(read(bytes).picture?.bytes.length ?? 0).toBeLessThan(bytes.length);
  });
  fc.assert(property, { numRuns: 500 });
});

describe('text', () => {
  it.each([
    ['Windows-1252', 3, { TIT2: '\0It\x92s \x80 5 \x96 \x8aum' }, { title: 'It’s € 5 – Šum' }],
    ['UTF-8 that is called Latin-1', 3, { TIT2: bytesOf([0], Buffer.from('Café')) }, { title: 'Café' }],
    ['UTF-16 with a big-endian mark', 3, { TIT2: bytesOf([1], utf16('Āb').swap16()) }, { title: 'Āb' }],
    ['rubbish behind a NUL', 3, { TPE1: '\0Band\0junk' }, { author: 'Band' }],
    ['several values', 4, { TPE1: bytesOf([1], utf16('A\0'), utf16('B\0')) }, { author: 'A; B' }],
    ['a year and a day', 3, { TDAT: '\x000605', TYER: '\x002020' }, { date: '2020-05-06' }],
    ['a year and an impossible day', 3, { TDAT: '\x000000', TYER: '\x002020' }, { date: '2020' }],
    ["a genre's number", 3, { TCON: '\0(17)' }, { genre: 'Rock' }],
    ["a genre's bare number", 4, { TCON: '\x00186' }, { genre: 'Podcast' }],
    ["a genre's number and closer name", 3, { TCON: '\0(4)Eurodisco' }, { genre: 'Eurodisco' }],
    ['a genre that only starts with a number', 3, { TCON: '\x0080s' }, { genre: '80s' }],
    ['a comment in UTF-16', 3, { COMM: bytesOf('\x01eng', utf16('\0'), utf16('Hi')) }, { comment: 'Hi' }],
  ])('reads %s', (_, version, bodies, expected) => {
    const list = Object.entries(bodies).map(([id, body]) => frame(version, id, body));
    expect(read(id3v2(version, list))).toEqual(expected);
  });

  it("hands over a program's own comment, but does not take it for the user's", () => {
    const fields = [];
    const tag = id3v2(3, [frame(3, 'COMM', '\0engiTunSMPB\0 00000000 00000210'), frame(3, 'COMM', '\0eng\0Mine')]);
    expect(read(tag, { onField: (...field) => fields.push(field) })).toEqual({ comment: 'Mine' });
    expect(fields[0]).toEqual(['iTunSMPB', '00000000 00000210']);
  });

  it('is Windows-1252 in decodeText where it is not Unicode', () => {
    expect(decodeText(bytesOf('\x93\xe9\x80\x94'))).toBe('“é€”');
  });
});

describe('pictures', () => {
  const pictureFrame = (type, bytes, mimeType = 'image/jpg') =>
    frame(3, 'APIC', bytesOf(`\0${mimeType}\0`, [type], 'Text\0', bytes));

  it('gives the front cover, or else the first', () => {
    const others = [pictureFrame(4, jpeg(10)), pictureFrame(0, jpeg(20))];
    expect(read(id3v2(3, [...others, pictureFrame(3, cover), pictureFrame(3, jpeg(30))]))).toEqual({ picture });
    expect(read(id3v2(3, others)).picture.bytes).toHaveLength(10);
  });

  it('passes over a link, and all pictures if none is wanted', () => {
    expect(read(id3v2(3, [pictureFrame(3, 'cover.jpg', '-->')]))).toEqual({});
    expect(read(tags['2.4'], { wantsPicture: false })).toEqual({ title: 'Tōkyō ÿ' });
  });

  it('reads one up to the limit, and the tags behind a larger one', () => {
    const withPicture = (length) => read(id3v2(3, [pictureFrame(3, jpeg(length)), frames(3)[1]]));
    expect(withPicture(MAX_PICTURE_BYTES).picture.bytes.length).toBe(16_000_000);
    expect(Object.keys(withPicture(MAX_PICTURE_BYTES + 1))).toEqual(['title']);
  });
});
