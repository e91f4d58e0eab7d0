// Every format gives the same tags, by ffmpeg's writing and our reading, and the other way round.

import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  AudioFileFormat,
  AudioFormat,
  AudioSystem,
  ByteArrayOutputStream,
  IllegalArgumentException,
  OutputStream,
} from 'sampled';
import { buildFlacPicture, buildId3v2, buildVorbisComment, ByteBuilder } from '@sampled/toolkit';
import { beforeAll, describe, expect, it } from 'vitest';
import { streamOf } from '#support/audio.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';

const { WAVE, AIFF, AIFC, CAF, FLAC, MP3, OGG_FLAC, OPUS, WEBM } = AudioFileFormat.Type;
const folder = scratchFolder();
const at = (name) => join(folder, name);
// No two values are alike, so that a tag under another's name shows.
const texts = {
  title: 'Ночь, 夜 и 🌙',
  author: 'فيروز',
  album: 'It’s € 5',
  date: '2020-05-06',
  copyright: '© 2021 Ours',
  comment: 'नमस्ते a=b',
  genre: 'Žánr',
  track: '3/12',
};
const ffmpegName = (key) => (key === 'author' ? 'artist' : key);
const only = (tags, keys) => Object.fromEntries(keys.filter((key) => key in tags).map((key) => [key, tags[key]]));
const ffmpeg = (options: string, ...rest) =>
  execFileSync('ffmpeg', ['-v', 'error', '-y', ...options.split(' '), ...rest], { cwd: folder });

function tagsOf(source) {
  const properties = Object.fromEntries(AudioSystem.getAudioFileFormatSync(source).properties());
  return only(properties, [...Object.keys(texts), 'picture']);
}

/** Audio of odd size, so that a pad byte comes before the tags. */
const sound = (byteCount = 4001) =>
  streamOf(
    new Uint8Array(byteCount).map((_, i) => i),
    new AudioFormat(8000, 8, 1, true, false),
  );

class Pipe extends OutputStream {
  bytes = [];
  *writeFrom(block, offset, length) {
    for (const byte of block.subarray(offset, offset + length)) this.bytes.push(byte);
  }
}

function toMemory(type, properties?, stream = sound()) {
  const target = new ByteArrayOutputStream();
  AudioSystem.writeSync(stream, type, target, { properties });
  return Buffer.from(target.toByteArray().buffer);
}

describeWith(['ffmpeg', 'ffprobe'], 'with ffmpeg', () => {
  let picture;
  beforeAll(() => {
    ffmpeg('-f lavfi -i testsrc=s=64x64 -frames:v 1 cover.png');
    picture = { mimeType: 'image/png', bytes: new Uint8Array(readFileSync(at('cover.png'))) };
  });

  const cover = '-i cover.png -map 0 -map 1 -c:v copy -disposition:v attached_pic';
  const all = Object.keys(texts);
  it.each([
    ['a.wav', '-c:a pcm_s16le', all],
    ['a.aiff', `${cover} -write_id3v2 1`, [...all, 'picture']],
    ['plain.aiff', '-c:a pcm_s16be', ['title', 'copyright', 'comment']],
    ['a.caf', '-c:a pcm_s16be', all],
    ['a.au', '-c:a pcm_s16be', ['title', 'author', 'album', 'genre', 'track']],
    ['2.3.mp3', `${cover} -id3v2_version 3`, [...all, 'picture']],
    ['2.4.mp3', cover, [...all, 'picture']],
    ['a.flac', cover, [...all, 'picture']],
    ['a.ogg', '-c:a libvorbis', all],
    ['a.opus', '-c:a libopus', all],
    ['flac.oga', '-c:a flac', all],
  ])('we read the tags of %s', (name, options, keys) => {
    const metadata = Object.entries(texts).flatMap(([key, text]) => ['-metadata', `${ffmpegName(key)}=${text}`]);
    ffmpeg(`-f lavfi -i sine=d=0.3 ${options}`, ...metadata, name);
    expect(tagsOf(at(name))).toEqual(only({ ...texts, picture }, keys));
  });

  it.each(['libvorbis', 'libopus'])('we read a picture that spans Ogg pages, with %s', (codec) => {
    const large = { ...picture, bytes: new Uint8Array(Buffer.concat([picture.bytes, Buffer.alloc(80_000)])) };
    const field = `METADATA_BLOCK_PICTURE=${Buffer.from(buildFlacPicture(large)).toString('base64')}`;
    ffmpeg(`-f lavfi -i sine=d=0.3 -c:a ${codec} -metadata`, field, '-metadata', 'title=Air', 'cover.ogg');
    expect(tagsOf(at('cover.ogg'))).toEqual({ title: 'Air', picture: large });
  });

  function probedTexts(name) {
    const query = ['-v', 'error', '-select_streams', 'a', '-show_entries', 'format_tags:stream_tags', '-of', 'json'];
    const { format, streams } = JSON.parse(execFileSync('ffprobe', [...query, at(name)], { encoding: 'utf8' }));
    const tags = { ...format.tags, ...streams[0].tags };
    // ffprobe gives CAF's tags under Apple's names.
    const appleNames = { date: 'recorded date', comment: 'comments', track: 'track number' };
    const textOf = (key) => tags[ffmpegName(key)] ?? tags[ffmpegName(key).toUpperCase()] ?? tags[appleNames[key]];
    return Object.fromEntries(all.map((key) => [key, textOf(key)]));
  }

  it.each([WAVE, AIFF, AIFC])('ffprobe reads the tags that we write to %s, and the audio is unchanged', (type) => {
    const name = `ours.${type.getExtension()}`;
    AudioSystem.writeSync(sound(), type, at(name), { properties: { ...texts, picture } });
    expect(probedTexts(name)).toEqual(texts);
    expect(new Uint8Array(ffmpeg(`-i ${name} -map 0:v -c copy -f image2pipe -`))).toEqual(picture.bytes);
    expect(new Int8Array(ffmpeg(`-i ${name} -map 0:a -f s8 -`))).toEqual(sound().readAllBytesSync());
    expect(tagsOf(at(name))).toEqual({ ...texts, picture });
  });

  it.each([FLAC, MP3, OPUS, OGG_FLAC, WEBM, CAF])(
    'ffprobe reads the tags that we write to %s, in a pipe too',
    async (type) => {
      const name = `ours.${type.getExtension()}`;
      // In Ogg this spans pages.
      const png = ffmpeg('-f lavfi -i color=s=200x200,noise=alls=100 -frames:v 1 -c:v png -f image2pipe -');
      expect(png.length).toBeGreaterThan(65_536);
      const large = { ...picture, bytes: new Uint8Array(png) };
      const hasPicture = type !== CAF && type !== WEBM;
      await AudioSystem.write(sound(), type, at('bare'));
      const bareAudio = ffmpeg('-i bare -map 0:a -f s16le -');
      const pipe = new Pipe();
      for (const target of [at(name), pipe]) {
        await AudioSystem.write(sound(), type, target, { properties: { ...texts, picture: large } });
        if (target === pipe) writeFileSync(at(name), Buffer.from(pipe.bytes));
        expect(probedTexts(name)).toEqual(texts);
        if (hasPicture) expect(ffmpeg(`-i ${name} -map 0:v -c copy -f image2pipe -`).equals(large.bytes)).toBe(true);
        expect(ffmpeg(`-i ${name} -map 0:a -f s16le -`).equals(bareAudio)).toBe(true);
        expect(tagsOf(at(name))).toEqual(hasPicture ? { ...texts, picture: large } : texts);
      }
    },
  );

  /** A FLAC file by ffmpeg, with these metadata blocks behind its STREAMINFO. */
  function flacWith(...blocks) {
    const file = ffmpeg('-f lavfi -i sine=d=0.3 -f flac -');
    const streamInfoEnd = 42;
    const added = blocks.map(([type, body]) => new ByteBuilder().uint8(type).uint24(body.length).bytes(body).build());
    return Buffer.concat([file.subarray(0, streamInfoEnd), ...added, file.subarray(streamInfoEnd)]);
  }

  it.each([
    [
      'id3v2.mp3',
      (tags) => Buffer.concat([buildId3v2(tags), ffmpeg('-f lavfi -i sine=d=0.3 -id3v2_version 0 -f mp3 -')]),
    ],
    ['picture-block.flac', (tags) => flacWith([4, buildVorbisComment(texts)], [6, buildFlacPicture(tags.picture)])],
    ['picture-in-comment.flac', (tags) => flacWith([4, buildVorbisComment(tags)])],
  ])('ffprobe reads the tags that we build for %s', (name, build) => {
    writeFileSync(at(name), build({ ...texts, picture }));
    expect(probedTexts(name)).toEqual(texts);
    expect(new Uint8Array(ffmpeg(`-i ${name} -map 0:v -c copy -f image2pipe -`))).toEqual(picture.bytes);
    expect(tagsOf(at(name))).toEqual({ ...texts, picture });
  });

  it('ffprobe reads ASCII tags from RIFF INFO alone', () => {
    const ascii = Object.fromEntries(all.map((key) => [key, `The ${key}`]));
    const file = toMemory(WAVE, ascii);
    writeFileSync(at('ascii.wav'), file);
    expect([probedTexts('ascii.wav'), tagsOf(file), file.includes('ID3')]).toEqual([ascii, ascii, false]);
  });
});

it('gives a FLAC file no block but STREAMINFO unless there are tags', () => {
  const [bare, tagged] = [toMemory(FLAC, { duration: 5, title: '' }), toMemory(FLAC, texts)];
  expect([bare[4], tagged[4], bare[42]]).toEqual([0x80, 0, 0xff]);
  expect(tagged.subarray(42 - bare.length)).toEqual(bare.subarray(42));
});

it('keeps the largest picture in FLAC, and refuses it in Ogg FLAC', () => {
  const bytes = new Uint8Array(16_000_000).fill(7);
  const properties = { picture: { mimeType: 'image/png', bytes } };
  expect(Buffer.compare(tagsOf(toMemory(FLAC, properties)).picture.bytes, bytes)).toBe(0);
  expect(() => toMemory(OGG_FLAC, properties)).toThrow(/take 2133\d{4} bytes, and Ogg FLAC has room for 16777215/);
});

describe.each([WAVE, AIFF])('writing tags to %s', (type) => {
  it('changes only the size of the whole, and what follows the audio', () => {
    const [bare, tagged] = [toMemory(type), toMemory(type, texts)];
    expect(tagged.subarray(8, bare.length)).toEqual(bare.subarray(8));
    expect(type === WAVE ? tagged.readUInt32LE(4) : tagged.readUInt32BE(4)).toBe(tagged.length - 8);
    expect(toMemory(type, { duration: 5, title: '', picture: null })).toEqual(bare);
  });

  it('leaves them out of a pipe', () => {
    const pipe = new Pipe();
    AudioSystem.writeSync(sound(), type, pipe, { properties: texts });
    expect(Buffer.from(pipe.bytes)).toEqual(toMemory(type));
  });

  it("copies another file's properties, also to a file with no audio", () => {
    const copy = toMemory(type, AudioSystem.getAudioFileFormatSync(toMemory(AIFC, texts)).properties(), sound(0));
    expect([tagsOf(copy), AudioSystem.getAudioFileFormatSync(copy).getFrameLength()]).toEqual([texts, 0]);
  });

  it('takes a number, a Date, and signed bytes without a type', () => {
    const gif = new Uint8Array(Buffer.from('GIF89a\xff', 'latin1'));
    const file = toMemory(type, {
      track: 3,
      date: new Date('2020-05-06T12:00Z'),
      picture: { bytes: new Int8Array(gif) },
    });
    expect(tagsOf(file)).toEqual({ track: '3', date: '2020-05-06', picture: { mimeType: 'image/gif', bytes: gif } });
  });

  it('keeps the longest text', () => {
    expect(tagsOf(toMemory(type, { comment: 'é'.repeat(2 ** 19) })).comment.length).toBe(2 ** 19);
  });

  it.each([
    [/title must be a string/, { title: ['a'] }],
    [/album has a NUL character at index 1/, { album: 'a\0b' }],
    [/comment has 1048577 bytes, and the limit is 1048576/, { comment: 'a'.repeat(2 ** 20 + 1) }],
    [/must be { mimeType, bytes }/, { picture: 'cover.png' }],
    [/needs a mimeType/, { picture: { mimeType: 'png', bytes: new Uint8Array(9) } }],
    [/16000001 bytes, but 1 to 16000000/, { picture: { mimeType: 'image/png', bytes: new Uint8Array(16_000_001) } }],
  ])('is refused with %s, and leaves no file', (message, properties) => {
    const write = () => AudioSystem.writeSync(sound(), type, at('refused'), { properties });
    expect(write).toThrow(IllegalArgumentException);
    expect(write).toThrow(message);
    expect(existsSync(at('refused'))).toBe(false);
  });
});
