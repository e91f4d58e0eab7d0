import { afterAll, beforeAll, expect, it } from 'vitest';
import { BROWSER_NEEDS, launchChromium, openPage, serve } from '#support/browser.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { until } from '#support/sound-server.js';
import { countingFrames, difference, LIBRARY, Project, waveFile } from './project.js';

const FRAMES = countingFrames(300_000);
const FILE = waveFile(FRAMES);
const WORKER = `${LIBRARY}
  const { AudioSystem } = sampled;
  const stream = await AudioSystem.getAudioInputStream('sound.wav');
  postMessage([stream.getFrameLength(), AudioSystem.getMixerInfo().length, await failureOf(() => AudioSystem.getClip())]);`;

describeWith(BROWSER_NEEDS, 'files in Chromium', () => {
  const folder = scratchFolder();
  let site, browser, page;
  let isStalledClosed = false;

  beforeAll(async () => {
    const project = new Project(folder);
    project.write('sound.wav', FILE);
    await project.esbuild('index', LIBRARY);
    await project.esbuild('worker', WORKER);
    const stalled = (_, response) => {
      response.on('close', () => (isStalledClosed = true));
      response.writeHead(200, { 'content-length': FILE.length, 'cache-control': 'no-store' });
      response.write(FILE.subarray(0, 100_000));
    };
    const elsewhere = (_, response) => response.end(waveFile(countingFrames(7)));
    site = await serve(project.site, { routes: { '/stalled.wav': stalled, '/elsewhere/sound.wav': elsewhere } });
    browser = await launchChromium();
    ({ page } = await openPage(browser, site.url));
  });
  afterAll(() => Promise.all([browser?.close(), site?.close()]));

  it.each([
    `'sound.wav'`,
    `new URL('sound.wav', location.href)`,
    `await fetch('sound.wav')`,
    `(await fetch('sound.wav')).body`,
    `await (await fetch('sound.wav')).blob()`,
    `new File([await (await fetch('sound.wav')).blob()], 'a.wav')`,
    `URL.createObjectURL(await (await fetch('sound.wav')).blob())`,
  ])('reads %s', async (source) => {
    const bytes = await page.evaluate(`(async () => {
      const stream = await sampled.AudioSystem.getAudioInputStream(${source});
      return sampled.asUint8Array(await stream.readAllBytes());
    })()`);
    expect(difference(bytes, FRAMES)).toBeNull();
  });

  it("resolves a string against the page's base", async () => {
    const frameLength = await page.evaluate(async () => {
      const base = document.head.appendChild(Object.assign(document.createElement('base'), { href: '/elsewhere/' }));
      const format = await sampled.AudioSystem.getAudioFileFormat('sound.wav').finally(() => base.remove());
      return format.getFrameLength();
    });
    expect(frameLength).toBe(7);
  });

  it('reads the start of a download that never ends, and aborts it on close', async () => {
    const start = await page.evaluate(async () => {
      const stream = await sampled.AudioSystem.getAudioInputStream('stalled.wav');
      const bytes = await stream.readNBytes(4000);
      stream.close();
      return sampled.asUint8Array(bytes);
    });
    expect(difference(start, FRAMES.subarray(0, 4000))).toBeNull();
    await until(() => isStalledClosed);
  });

  it('reads only the parts of a Blob that it needs', async () => {
    const { last, bytesRead } = await page.evaluate(async () => {
      const blob = await (await fetch('sound.wav')).blob();
      let bytesRead = 0;
      blob.slice = (start, end) => {
        bytesRead += Math.min(end, blob.size) - start;
        return Blob.prototype.slice.call(blob, start, end);
      };
      const stream = await sampled.AudioSystem.getAudioInputStream(blob);
      await stream.skip(stream.available() - 4);
      return { last: sampled.asUint8Array(await stream.readAllBytes()), bytesRead };
    });
    expect(Buffer.from(last)).toEqual(FRAMES.subarray(-4));
    expect(bytesRead).toBeGreaterThan(0);
    expect(bytesRead).toBeLessThan(FILE.length / 4);
  });

  it('reads in a worker, relative to its script, and says why it has no lines', async () => {
    const result = await page.evaluate(
      () => new Promise((resolve) => (new Worker('worker.js', { type: 'module' }).onmessage = (e) => resolve(e.data))),
    );
    expect(result).toEqual([300_000, 0, expect.stringContaining('no AudioContext here')]);
  });

  it('fills a Blob with a true header for a stream of unknown length', async () => {
    const { bytes, type } = await page.evaluate(async () => {
      const { AudioFileFormat, AudioInputStream, AudioSystem, BlobOutputStream } = sampled;
      const source = await AudioSystem.getAudioInputStream('sound.wav');
      const output = new BlobOutputStream();
      await AudioSystem.write(new AudioInputStream(source, source.getFormat(), -1), AudioFileFormat.Type.WAVE, output);
      const blob = output.toBlob('audio/wav');
      return { bytes: new Uint8Array(await blob.arrayBuffer()), type: blob.type };
    });
    const file = Buffer.from(bytes);
    expect(type).toBe('audio/wav');
    expect(file.readUInt32LE(4)).toBe(file.length - 8);
    expect(file.readUInt32LE(file.indexOf('data') + 4)).toBe(FRAMES.length);
    expect(difference(file.subarray(-FRAMES.length), FRAMES)).toBeNull();
  });

  it("fills a WritableStream, such as a file handle's", async () => {
    const bytes = await page.evaluate(async () => {
      const { AudioFileFormat, AudioSystem } = sampled;
      const handle = await (await navigator.storage.getDirectory()).getFileHandle('copy.wav', { create: true });
      const writable = await handle.createWritable();
      await AudioSystem.write(await AudioSystem.getAudioInputStream('sound.wav'), AudioFileFormat.Type.WAVE, writable);
      await writable.close();
      return new Uint8Array(await (await handle.getFile()).arrayBuffer());
    });
    expect(difference(bytes, FILE)).toBeNull();
  });

  it('converts to an AudioBuffer and back without loss', async () => {
    const { shape, first, bytes } = await page.evaluate(async () => {
      const { AudioSystem, fromAudioBuffer, toAudioBuffer } = sampled;
      const stream = await AudioSystem.getAudioInputStream('sound.wav');
      const buffer = await toAudioBuffer(stream);
      const back = AudioSystem.getAudioInputStream(stream.getFormat(), fromAudioBuffer(buffer));
      return {
        shape: [buffer instanceof AudioBuffer, buffer.sampleRate, buffer.numberOfChannels, buffer.length],
        first: [buffer.getChannelData(0)[0], buffer.getChannelData(1)[0]],
        bytes: sampled.asUint8Array(await back.readAllBytes()),
      };
    });
    expect(shape).toEqual([true, 48_000, 2, 300_000]);
    expect(first).toEqual([FRAMES.readInt16LE(0) / 32_768, FRAMES.readInt16LE(2) / 32_768]);
    expect(difference(bytes, FRAMES)).toBeNull();
  });

  const silence = (rate, byteCount) =>
    `new AudioInputStream(new ByteArrayInputStream(new Int8Array(${byteCount})), new AudioFormat(${rate}, 8, 1, true, false), -1)`;

  it.each([
    [`AudioSystem.getAudioInputStream('missing.wav')`, /^FileNotFoundException: HTTP 404.*missing.wav/],
    [`AudioSystem.getAudioInputStream('http://')`, /^FileNotFoundException: .*not a URL/],
    [`AudioSystem.getAudioInputStreamSync('sound.wav')`, /^IOException: .*preload/],
    [`AudioSystem.write(${silence(8000, 1)}, AudioFileFormat.Type.WAVE, 'out.wav')`, /^IOException: .*out.wav/],
    [`new FileInputStream('a.wav')`, /^FileNotFoundException: a.wav .*a URL, a File or a Blob/],
    [`new FileOutputStream('a.wav')`, /^FileNotFoundException: a.wav .*BlobOutputStream/],
    [`toAudioBuffer(${silence(100, 1)})`, /^IllegalArgumentException: .*100.0 Hz/],
    [`toAudioBuffer(${silence(8000, 0)})`, /^IllegalArgumentException: .* 0 frames/],
    [
      `System.setProperty('sampled.maxAudioBufferBytes', '39'),
       toAudioBuffer(${silence(8000, 10)}).finally(() => System.clearProperty('sampled.maxAudioBufferBytes'))`,
      /^IllegalArgumentException: .* 39 bytes of sampled.maxAudioBufferBytes/,
    ],
  ])('refuses %s', async (call, message) => {
    expect(await page.evaluate(`with (sampled) failureOf(() => (${call}))`)).toMatch(message);
  });
});
