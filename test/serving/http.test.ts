import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { inspect } from 'node:util';
import busboy from 'busboy';
import compression from 'compression';
import express from 'express';
import { AudioFormat, AudioInputStream, AudioSystem, ByteArrayOutputStream, FileInputStream } from 'sampled';
import { describe, expect, it } from 'vitest';
import { inChunks, streamOf } from '#support/audio.js';
import { AU, audio, counting, format, serve, sink, turn, WAVE, wavBytes } from './support.js';

const withCover = wavBytes(10_000, { picture: { mimeType: 'image/png', bytes: counting(2_000_000) } });
const notAudio = Buffer.alloc(2_000_000, 'A');

async function post(url, agent, body) {
  const sent = request(url, { method: 'POST', agent }).end(body);
  const [response] = await once(sent, 'response');
  return text(response);
}

const convert = async (stream) => String(await AudioSystem.write(stream, AU, sink()));

describe('a keep-alive connection', () => {
  const handlers = {
    'never closes the stream': async (upload) => convert(await AudioSystem.getAudioInputStream(upload)),
    'closes it after a few bytes': async (upload) => {
      const stream = await AudioSystem.getAudioInputStream(upload);
      await stream.readNBytes(10);
      stream.close();
      upload.resume();
      return '10024';
    },
    'resumes the request after a few bytes': async (upload) => {
      await (await AudioSystem.getAudioInputStream(upload)).readNBytes(10);
      upload.resume();
      return '10024';
    },
    'reads only the header': async (upload) =>
      String(24 + (await AudioSystem.getAudioFileFormat(upload)).getFrameLength() * 2),
  };

  it.each(Object.keys(handlers))('serves the next request when the handler %s', async (name) => {
    const sockets = new Set();
    const url = await serve(async (upload, response) => {
      sockets.add(upload.socket);
      response.end(await handlers[name](upload).catch((error) => error.code));
    });
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    const answers = [];
    for (const body of [withCover, notAudio, wavBytes(10_000)]) answers.push(await post(url, agent, body));
    expect(answers).toEqual(['10024', 'unknown-format', '10024']);
    expect(sockets.size).toBe(1);
  });
});

describe('a Readable', () => {
  it('flows to its end when its owner resumes it after a refusal', async () => {
    const source = Readable.from(inChunks(notAudio, [50_000]));
    await expect(AudioSystem.getAudioInputStream(source)).rejects.toMatchObject({ code: 'unknown-format' });
    await once(source.resume(), 'end');
  });

  it('never passes for a short file when its owner has dropped the rest', async () => {
    const source = Readable.from(inChunks(wavBytes(500_000), [5000]));
    const stream = await AudioSystem.getAudioInputStream(source);
    await once(source.resume(), 'end');
    await expect(stream.readAllBytes()).rejects.toThrow(/dropped, by resume\(\)/);
  });

  it("gives all of a child's output, which Node resumes when the child exits", async () => {
    const child = spawn('cat');
    const bytes = wavBytes(100_000);
    child.stdin.write(bytes.subarray(0, 1000));
    const stream = await AudioSystem.getAudioInputStream(child.stdout);
    child.stdin.end(bytes.subarray(1000));
    await once(child, 'exit');
    await turn();
    expect(Buffer.from(await stream.readAllBytes()).equals(counting(100_000))).toBe(true);
  });

  it('gives every byte if its owner paused and resumed it before it was opened', async () => {
    const bytes = wavBytes(10_000);
    const source = new PassThrough().pause();
    source.write(bytes.subarray(0, 1000));
    await turn();
    const stream = await AudioSystem.getAudioInputStream(source.resume());
    await turn();
    source.end(bytes.subarray(1000));
    expect(Buffer.from(await stream.readAllBytes()).equals(counting(10_000))).toBe(true);
  });

  it('is refused to a second call while the first is reading its header', async () => {
    const source = Readable.from(inChunks(wavBytes(50_000), [5000]));
    const header = AudioSystem.getAudioFileFormat(source);
    await expect(AudioSystem.getAudioInputStream(source)).rejects.toThrow(/Another call is still reading/);
    expect((await header).getFrameLength()).toBe(25_000);
    expect(await (await AudioSystem.getAudioInputStream(source)).readAllBytes()).toHaveLength(50_000);
  });

  it.each(['getAudioInputStream', 'getAudioFileFormat'])('is closed by %s if the signal has aborted', async (call) => {
    const source = new PassThrough();
    await expect(AudioSystem[call](source, { signal: AbortSignal.abort('late') })).rejects.toBe('late');
    expect(source.destroyed).toBe(true);
  });

  it('gives every byte to us and to a listener that counts them', async () => {
    const source = Readable.from(inChunks(wavBytes(500_000), [5000]));
    let byteCount = 0;
    source.on('data', (chunk) => (byteCount += chunk.length));
    const bytes = await (await AudioSystem.getAudioInputStream(source)).readAllBytes();
    expect([bytes.length, byteCount]).toEqual([500_000, 500_044]);
  });
});

it('lets busboy go on to the later files of a form', async () => {
  const url = await serve((upload, response) => {
    const results = [];
    const form = busboy({ headers: upload.headers });
    form.on('file', (name, file) => {
      const use = async (stream) => (name === 'closed' ? (stream.close(), 'closed') : convert(stream));
      results.push(AudioSystem.getAudioInputStream(file).then(use, (error) => (file.resume(), error.code)));
    });
    form.on('close', async () => response.end(String(await Promise.all(results))));
    upload.pipe(form);
  });
  const body = new FormData();
  const files = { cover: withCover, refused: notAudio, closed: withCover, plain: wavBytes(100) };
  for (const [name, bytes] of Object.entries(files)) body.append(name, new Blob([bytes]), name);
  expect(await (await fetch(url, { method: 'POST', body })).text()).toBe('10024,unknown-format,closed,124');
});

it('lets busboy finish a form whose audio is read a byte at a time', async () => {
  const url = await serve((upload, response) => {
    let byteCount = 0;
    const form = busboy({ headers: upload.headers });
    form.on('file', async (_, file) => {
      const stream = await AudioSystem.getAudioInputStream(file);
      while ((await stream.read()) >= 0) byteCount++;
    });
    form.on('close', () => response.end(String(byteCount)));
    upload.pipe(form);
  });
  const file = new ByteArrayOutputStream();
  AudioSystem.writeSync(streamOf(counting(100), new AudioFormat(8000, 8, 1, true, true)), AU, file);
  const body = new FormData();
  body.append('audio', new Blob([file.toByteArray(), notAudio]));
  expect(await (await fetch(url, { method: 'POST', body })).text()).toBe('100');
});

it('lets busboy finish a form whose signal aborted before its files came', async () => {
  const url = await serve((upload, response) => {
    const signal = AbortSignal.abort('late');
    const results = [];
    const form = busboy({ headers: upload.headers });
    form.on('file', (_, file) => results.push(AudioSystem.getAudioInputStream(file, { signal }).catch(String)));
    form.on('close', async () => response.end(String(await Promise.all(results))));
    upload.pipe(form);
  });
  const body = new FormData();
  for (const name of ['first', 'second']) body.append(name, new Blob([withCover]), name);
  expect(await (await fetch(url, { method: 'POST', body })).text()).toBe('late,late');
});

describe("a response behind Express's compression", () => {
  function serveCompressed(openAudio) {
    const app = express().use(compression({ filter: () => true }));
    return serve(
      app.get('/', (_, response) => AudioSystem.write(openAudio(), WAVE, response).then(() => response.end())),
    );
  }

  it.each([100, 3_000_000])('gets all of %i bytes', async (byteCount) => {
    const response = await fetch(await serveCompressed(() => audio(byteCount)));
    expect(response.headers.get('content-encoding')).not.toBeNull();
    expect(Buffer.from(await response.arrayBuffer()).equals(wavBytes(byteCount))).toBe(true);
  });

  it('passes on what a line has recorded while it goes on recording', async () => {
    let readCount = 0;
    const line = {
      getFormat: () => format,
      isOpen: () => true,
      available: () => 0,
      read: (_bytes, _offset, length) => (readCount++ < 3 ? Promise.resolve(length) : new Promise(() => {})),
    };
    const response = await fetch(await serveCompressed(() => new AudioInputStream(line)));
    const stream = await AudioSystem.getAudioInputStream(response);
    expect((await stream.readNBytes(2400)).length).toBe(2400);
    stream.close();
  });
});

describe("a URL's password and query", () => {
  const secret = (url) => `${url.replace('//', '//user:hunter2@')}a.wav?token=SECRET`;
  const calls = {
    'a fetch with a password': (url) => AudioSystem.getAudioInputStream(new URL(secret(url))),
    'a 404': (url) => AudioSystem.getAudioFileFormat(new URL(`${url}a.wav?token=SECRET`)),
    'a bad redirect': (url) => AudioSystem.getAudioFileFormat(new URL(`${url}moved?token=SECRET`)),
    'a string, which is a path': (url) => AudioSystem.getAudioInputStream(secret(url)),
    'a string with an odd password': (url) => AudioSystem.getAudioInputStream(url.replace('//', '//me:a/b#hunter2@')),
    'a protocol that nothing opens': (url) =>
      AudioSystem.getAudioInputStream(new URL(secret(url).replace('http', 'ftp'))),
    'a URL as a target': (url) => AudioSystem.write(audio(2), WAVE, new URL(secret(url))),
    'a string as a target': (url) => AudioSystem.write(audio(2), WAVE, secret(url)),
    'a FileInputStream': async (url) => new FileInputStream(new URL(secret(url))),
    'raw audio': (url) => new AudioInputStream(new URL(secret(url)), format, -1).readAllBytes(),
  };
  it.each(Object.keys(calls))('are in no message or cause of %s', async (name) => {
    const url = await serve(({ url: path }, response) =>
      response.writeHead(path.startsWith('/moved') ? 302 : 404, { location: 'http://[' }).end(),
    );
    const printed = inspect(await calls[name](url).catch((error) => error), { depth: 10 });
    expect(printed).toContain('127.0.0.1');
    expect(printed).not.toMatch(/hunter2|SECRET/);
  });
});
