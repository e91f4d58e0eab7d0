import { once } from 'node:events';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import {
  AudioFileReader,
  AudioInputStream,
  AudioSystem,
  BufferedInputStream,
  ByteArrayInputStream,
  ByteArrayOutputStream,
  FileNotFoundException,
  IllegalArgumentException,
  IOException,
  NullPointerException,
  PipedInputStream,
  PipedOutputStream,
  preload,
  sleep,
  System,
  UnsupportedAudioFileException,
} from '@sampled/core';
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { inChunks } from '#support/audio.js';
import { provide, TOY, toyFile, toyFormat, ToyReader, ToyWriter } from './toy-providers.js';

const audio = Buffer.from(Uint8Array.from({ length: 300_000 }, (_, i) => i + (i >> 8)));
const file = toyFile(audio);
const isAudio = (bytes) => Buffer.from(bytes).equals(audio);

class GreedyReader extends AudioFileReader {
  priority = 1;
  *readHeader(input) {
    yield* input.seek(100_000);
    return null;
  }
}

function piped(bytes) {
  const input = new PipedInputStream(bytes.length);
  const output = new PipedOutputStream(input);
  output.writeSync(bytes);
  output.closeSync();
  return input;
}

beforeEach(() => {
  provide(ToyReader);
  provide(ToyWriter);
});

describe('every kind of source', () => {
  const sized = {
    bytes: () => file,
    'signed bytes': () => new Int8Array(file),
    'an ArrayBuffer': () => new Uint8Array(file).buffer,
    'a Blob': () => new Blob([file]),
    'a ByteArrayInputStream': () => new ByteArrayInputStream(file),
    'a BufferedInputStream': () => new BufferedInputStream(new ByteArrayInputStream(file)),
    'a Response with a length': () =>
      new Response(ReadableStream.from(inChunks(file, [999])), { headers: { 'content-length': file.length } }),
  };
  const all = {
    ...sized,
    'a pipe': () => piped(file),
    'a buffered pipe': () => new BufferedInputStream(piped(file)),
    'a web stream': () => ReadableStream.from(inChunks(file, [1, 0, 777])),
    'a Node stream': () => Readable.from(inChunks(file, [3, 5000])),
    'an async generator': () => inChunks(file, [1, 2, 70_000]),
    'a data: URL': () => new URL(`data:;base64,${file.toString('base64')}`),
  };

  it.each(Object.keys(all))('%s opens whole after another reader and getAudioFileFormat have read it', async (name) => {
    provide(GreedyReader);
    const source = all[name]();
    expect((await AudioSystem.getAudioFileFormat(source)).getType()).toBe(TOY);
    expect(isAudio(await (await AudioSystem.getAudioInputStream(source)).readAllBytes())).toBe(true);
  });

  it.each(Object.keys(sized))('%s is delivered by one read of what is available', async (name) => {
    const stream = await AudioSystem.getAudioInputStream(sized[name]());
    const bytes = new Int8Array(stream.available());
    expect([await stream.read(bytes), stream.getFrameLength()]).toEqual([audio.length, audio.length / 2]);
    expect(isAudio(bytes)).toBe(true);
  });

  it.each(['bytes', 'a Blob'])('%s plays again after reset, with no mark', async (name) => {
    const stream = await AudioSystem.getAudioInputStream(all[name]());
    await stream.readAllBytes();
    stream.reset();
    expect(isAudio(await stream.readAllBytes())).toBe(true);
  });

  it('is still whole after a Sync call could not open it', async () => {
    const source = inChunks(file, [1000]);
    expect(() => AudioSystem.getAudioInputStreamSync(source)).toThrow(/await AudioSystem\.getAudioInputStream/);
    expect(isAudio(await (await AudioSystem.getAudioInputStream(source)).readAllBytes())).toBe(true);
  });

  it('is left at its start when it is refused, so that it can be read as raw audio', async () => {
    for (const source of [new ByteArrayInputStream(audio), new BufferedInputStream(piped(audio))]) {
      await expect(AudioSystem.getAudioInputStream(source)).rejects.toThrow(UnsupportedAudioFileException);
      expect(isAudio(await source.readAllBytes())).toBe(true);
    }
  });
});

describe('bad sources', () => {
  it.each([
    ['', 'an empty file'],
    ['<!DOCTYPE html>', 'an HTML page'],
    ['\0\0\0 ftypM4A ', 'AAC or ALAC'],
    ['RIFF\0\0\0\0AVI ', 'RIFF type "AVI "'],
    ['hello', 'text that begins "hello"'],
    ['\x01\x02', '01 02'],
  ])('%j is named as %s', (content, name) => {
    expect(() => AudioSystem.getAudioInputStreamSync(Buffer.from(content, 'latin1'))).toThrow(name);
  });

  it('are told from audio by their type', async () => {
    await expect(AudioSystem.getAudioInputStream(null)).rejects.toThrow(NullPointerException);
    await expect(AudioSystem.getAudioInputStream(42)).rejects.toThrow(IllegalArgumentException);
    await expect(AudioSystem.getAudioInputStream(Readable.from(['text']))).rejects.toThrow(/Expected bytes.*string/);
  });

  it('keep only so much of a source that cannot seek', async () => {
    provide(GreedyReader);
    System.setProperty('sampled.maxHeaderBytes', '1000');
    onTestFinished(() => System.clearProperty('sampled.maxHeaderBytes'));
    await expect(AudioSystem.getAudioInputStream(inChunks(audio, [500]))).rejects.toThrow(/first 1000 bytes/);
  });

  it('fail every read after the source has failed', async () => {
    const cause = new Error('disk on fire');
    async function* failing() {
      yield file.subarray(0, 100);
      throw cause;
    }
    const stream = await AudioSystem.getAudioInputStream(failing());
    await expect(stream.readAllBytes()).rejects.toMatchObject({ name: 'IOException', cause });
    await expect(stream.read(new Int8Array(2))).rejects.toThrow('after 100 bytes: disk on fire');
  });
});

describe('close', () => {
  it('fails a pending read, and destroys a Node stream', async () => {
    const source = new Readable({ read() {} });
    source.push(toyFile([]));
    const stream = await AudioSystem.getAudioInputStream(source);
    const reading = stream.read(new Int8Array(2));
    await sleep(1);
    stream.close();
    await expect(reading).rejects.toThrow('Stream closed');
    expect(source.destroyed).toBe(true);
  });

  it('fails a pending open', async () => {
    const source = new PipedInputStream(new PipedOutputStream());
    const opening = AudioSystem.getAudioInputStream(source);
    source.close();
    await expect(opening).rejects.toThrow(IOException);
  });

  it('waits for a write that began in the same synchronous run, also on the source beneath', async () => {
    const source = await AudioSystem.getAudioInputStream(new Blob([file]));
    const stream = new AudioInputStream(source, toyFormat, -1);
    const output = new ByteArrayOutputStream();
    const writing = AudioSystem.write(stream, TOY, output);
    stream.close();
    source.close();
    expect(await writing).toBe(file.length);
    expect(() => source.available()).toThrow('Stream closed');
  });

  it('interrupts a write that began earlier', async () => {
    const stream = new AudioInputStream(new PipedInputStream(new PipedOutputStream()), toyFormat, -1);
    const writing = AudioSystem.write(stream, TOY, new ByteArrayOutputStream());
    await sleep(1);
    stream.close();
    await expect(writing).rejects.toThrow(IOException);
  });
});

it('writes to a web stream, and leaves it open', async () => {
  const chunks = [];
  const target = new WritableStream({ write: (chunk) => void chunks.push(chunk) });
  await AudioSystem.write(await AudioSystem.getAudioInputStream(file), TOY, target);
  await target.close();
  expect(Buffer.concat(chunks).equals(file)).toBe(true);
});

describe('HTTP', () => {
  let stalledRequestEnd;
  const routes = {
    '/whole': (response) => response.setHeader('content-length', file.length).end(file),
    '/gzip': (response) => response.setHeader('content-encoding', 'gzip').end(gzipSync(file)),
    '/missing': (response) => response.writeHead(404).end(),
    '/broken': (response) => response.writeHead(503).end(file),
    '/dropped': (response) =>
      response.setHeader('content-length', file.length).write(file.subarray(0, 9000), () => response.destroy()),
    '/dropped-chunks': (response) => response.write(file.subarray(0, 9000), () => response.destroy()),
    '/stalled': (response) => {
      stalledRequestEnd = once(response, 'close');
      response.write(file.subarray(0, 100));
    },
  };
  const server = createServer((request, response) => routes[request.url.split('?')[0]](response));
  const url = (path) => new URL(`http://127.0.0.1:${server.address().port}${path}`);
  const readAll = async (path) => (await AudioSystem.getAudioInputStream(url(path))).readAllBytes();
  beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  afterAll(() => void server.close().closeAllConnections());

  it.each(['/whole', '/gzip'])('reads %s', async (path) => expect(isAudio(await readAll(path))).toBe(true));

  it('names an error status, but not the query', async () => {
    await expect(readAll('/missing')).rejects.toThrow(FileNotFoundException);
    await expect(readAll('/broken?token=secret')).rejects.toThrow(
      /^HTTP 503 Service Unavailable from http:.*\/broken$/,
    );
  });

  it.each(['/dropped', '/dropped-chunks'])('never takes %s for a short file', async (path) => {
    await expect(readAll(path)).rejects.toMatchObject({
      name: 'IOException',
      message: expect.stringMatching(/connection .* lost/),
    });
  });

  it('aborts the request on close', async () => {
    (await AudioSystem.getAudioInputStream(url('/stalled'))).close();
    await expect(stalledRequestEnd).resolves.toEqual([]);
  });

  it('serves the Sync twins from preload until it is freed', async () => {
    const open = () => AudioSystem.getAudioInputStreamSync(url('/whole'));
    const free = await preload([url('/whole')]);
    expect(isAudio(open().readAllBytesSync())).toBe(true);
    free();
    expect(open).toThrow(/await preload/);
    await expect(preload([url('/missing')])).rejects.toThrow('404');
  });
});
