import {
  AudioFileFormat,
  AudioFileReader,
  AudioFileWriter,
  AudioFormat,
  AudioSystem,
  ByteArrayInputStream,
  ByteArrayOutputStream,
  IllegalArgumentException,
  PacketStream,
  readId3v2,
  registerProvider,
} from 'sampled';
import { duration } from 'sampled/edit';
import { describe, expect, it, onTestFinished } from 'vitest';
import { streamOf } from '#support/audio.js';

const TYPE = new AudioFileFormat.Type('MINE', 'mine');
const PCM = new AudioFormat(8000, 16, 1, true, false);
const coded = (frameSize, frameRate) =>
  new AudioFormat(new AudioFormat.Encoding('MINE'), 8000, -1, 1, frameSize, frameRate, false);

describe("a plug-in's writer", () => {
  class Writer extends AudioFileWriter {
    got;
    getAudioFileTypes() {
      return [TYPE];
    }
    *writeTo(_stream, _type, output) {
      this.got = Object.fromEntries(output.properties);
    }
  }
  const write = (writer, properties) =>
    writer.write(streamOf(new Uint8Array(2), PCM), TYPE, new ByteArrayOutputStream(), { properties });

  it('gets tags as texts, no empty ones, and other keys as they are', async () => {
    const [writer, bytes] = [new Writer(), Uint8Array.of(0xff, 0xd8, 0xff)];
    const others = { mine: null, bitrate: 8000, when: new Date(0) };
    const empty = { title: null, album: '', genre: undefined };
    await write(writer, { ...empty, track: 3, date: new Date(0), picture: { bytes }, ...others });
    const picture = { mimeType: 'image/jpeg', bytes };
    expect(writer.got).toStrictEqual({ track: '3', date: '1970-01-01', picture, ...others });
  });

  it.each([{ title: {} }, { title: 'a\0b' }, { title: new Date(0) }, { picture: 'a.png' }])(
    "isn't called with %o",
    async (properties) => {
      const writer = new Writer();
      await expect(write(writer, properties)).rejects.toThrow(IllegalArgumentException);
      expect(writer.got).toBeUndefined();
    },
  );
});

describe("a plug-in's reader", () => {
  const file = Buffer.from('MINE');
  function register(headerWith) {
    class Reader extends AudioFileReader {
      *readHeader(input) {
        const tags = yield* readId3v2(input);
        return file.equals(yield* input.readBytes(4)) ? headerWith(tags) : null;
      }
    }
    onTestFinished(registerProvider(Reader));
  }

  it.each([
    ['samples', PCM, 4000, {}, 500_000],
    ['decoded frames', coded(-1, -1), 4000, {}, 500_000],
    ['blocks', coded(33, 50), 25, {}, 500_000],
    ['packets of a known rate', coded(-1, 50), 25, {}, 500_000],
    ['blocks of no known rate', coded(33, -1), 25, {}, null],
    ['nothing', PCM, -1, {}, null],
    ['blocks and states its own', coded(33, 50), 25, { duration: 490_000 }, 490_000],
  ])('gets the right duration if it counts %s', async (_, format, frameLength, properties, micros) => {
    register(() => new AudioFileFormat(TYPE, 4, format, frameLength, { title: 'Song', ...properties }));
    const header = await AudioSystem.getAudioFileFormat(file);
    expect(header.getProperty('duration')).toBe(micros);
    expect([header.getProperty('title'), header.getByteLength()]).toEqual(['Song', 4]);
    expect(await duration(file)).toBe(micros ? micros / 1e6 : -1);
  });

  it.each([
    ['its subclass of AudioFileFormat', new (class extends AudioFileFormat {})(TYPE, PCM, 1)],
    ['the members that it adds to a header', Object.assign(new AudioFileFormat(TYPE, PCM, 1), { loopStart: 3 })],
  ])('keeps %s', async (_, header) => {
    register(() => header);
    expect(await AudioSystem.getAudioFileFormat(file)).toBe(header);
  });

  it('can read an ID3v2 tag in front of its file', async () => {
    register((tags) => new AudioFileFormat(TYPE, PCM, 0, tags));
    const tagged = Buffer.from('ID3\x04\0\0\0\0\0\x0eTIT2\0\0\0\x04\0\0\x03abcMINE', 'latin1');
    expect((await AudioSystem.getAudioFileFormat(tagged)).getProperty('title')).toBe('abc');
  });

  it("isn't cut short by a count of decoded frames in its PacketStream", async () => {
    const track = { format: coded(-1, -1), setup: [] };
    const stream = new PacketStream(new ByteArrayInputStream(new Uint8Array(10)), track, 4);
    expect([stream.getFrameLength(), (await stream.readAllBytes()).length]).toEqual([-1, 10]);
  });
});
