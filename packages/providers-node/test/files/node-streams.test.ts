import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, createWriteStream, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { PassThrough, Readable, Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { AudioInputStream, AudioSystem, IOException, sleep } from 'sampled';
import { describe, expect, it } from 'vitest';
import { inChunks } from '#support/audio.js';
import { describeWith } from '#support/needs.js';
import { audio, audioIn, counting, folderMaker, format, WAVE, wavBytes } from './support.js';

const newFolder = folderMaker();

describe('a Readable', () => {
  it('is a source, however it is chunked', async () => {
    const path = join(newFolder(), 'a.wav');
    writeFileSync(path, wavBytes());
    expect(await audioIn(createReadStream(path, { highWaterMark: 7 }))).toEqual(counting(4000));
    expect(await audioIn(Readable.from(inChunks(wavBytes(), [1, 300])))).toEqual(counting(4000));
  });

  it('that fails gives an IOException, never a short file', async () => {
    const source = new PassThrough();
    source.write(wavBytes().subarray(0, 1000));
    const stream = await AudioSystem.getAudioInputStream(source);
    source.destroy(new Error('cable pulled'));
    await expect(stream.readAllBytes()).rejects.toThrow(/cable pulled/);
    await expect(audioIn(createReadStream(join(newFolder(), 'missing')))).rejects.toThrow(IOException);
  });

  it('is destroyed by close, even while a read waits', async () => {
    const source = new PassThrough();
    source.write(wavBytes().subarray(0, 1000));
    const stream = await AudioSystem.getAudioInputStream(source);
    const reading = stream.readAllBytes();
    await sleep(5);
    stream.close();
    await expect(reading).rejects.toThrow(IOException);
    await sleep(5);
    expect(source.destroyed).toBe(true);
  });
});

describe('a Writable', () => {
  it('is written at its own pace, and left open without our listeners', async () => {
    const parts = [];
    let mostQueued = 0;
    const target = new Writable({
      write(part, _, done) {
        parts.push(part);
        mostQueued = Math.max(mostQueued, this.writableLength);
        setTimeout(done, 1);
      },
    });
    expect(await AudioSystem.write(audio(1e6), WAVE, target)).toBe(1e6 + 44);
    expect(Buffer.concat(parts).equals(wavBytes(1e6))).toBe(true);
    expect(mostQueued).toBeLessThan(200_000);
    expect([target.writableEnded, target.listenerCount('error'), target.listenerCount('close')]).toEqual([false, 0, 0]);
  });

  it.each([
    [/disk on fire/, () => new Writable({ write: (_part, _, done) => done(new Error('disk on fire')) })],
    [/No such file/, () => createWriteStream(join(newFolder(), 'missing/a.wav'))],
    [/closed before the end/, () => new PassThrough().end()],
    [
      /closed before the end/,
      () => {
        const unread = new PassThrough();
        setTimeout(() => unread.destroy(), 10);
        return unread;
      },
    ],
  ])('that fails gives an IOException with %s', async (message, makeTarget) => {
    const writing = AudioSystem.write(audio(1e6), WAVE, makeTarget());
    await expect(writing).rejects.toThrow(IOException);
    await expect(writing).rejects.toThrow(message);
  });

  it('tells a Sync twin to await', () => {
    expect(() => AudioSystem.writeSync(audio(), WAVE, new PassThrough())).toThrow(/await AudioSystem\.write/);
  });

  it('may be an HTTP response', async () => {
    const server = createServer((_, response) =>
      AudioSystem.write(audio(300_000), WAVE, response).then(() => response.end()),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const received = await audioIn(new URL(`http://127.0.0.1:${server.address().port}/`)).finally(() => server.close());
    expect(received.equals(counting(300_000))).toBe(true);
  });
});

describeWith(['ffmpeg', 'sox'], 'pipes to and from other programs', () => {
  it.each([
    ['ffmpeg', '-v error -i - -f wav -'],
    ['ffmpeg', '-v error -i - -f w64 -'],
    ['ffmpeg', '-v error -i - -rf64 always -f wav -'],
    ['sox', '-V1 -t wav - -t wav -'],
    ['sox', '-V1 -t wav - -B -t wav -'],
  ])('carry a stream of unknown length through %s %s', async (program, args) => {
    const child = spawn(program, args.split(' '));
    const output = buffer(child.stdout);
    await AudioSystem.write(new AudioInputStream(audio(500_000), format, -1), WAVE, child.stdin);
    child.stdin.end();
    const stream = await AudioSystem.getAudioInputStream(Readable.from(await output));
    const bytes = await AudioSystem.getAudioInputStream(format, stream).readAllBytes();
    expect(Buffer.from(bytes.buffer).equals(counting(500_000))).toBe(true);
  });
});
