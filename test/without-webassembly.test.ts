// Where a host has no WebAssembly, the built package falls back to its plain loops.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { largestError } from '#support/audio.js';
import { BROWSER_NEEDS, launchChromium, openPage, serve } from '#support/browser.js';
import { describeWith } from '#support/needs.js';
import { distFolder } from '#support/paths.js';
import { buildStream } from '../packages/codecs/test/mp3/frame-builder.js';
import { buildVorbis } from '../packages/codecs/test/ogg/vorbis-builder.js';

const LOSSY_FILES = [buildStream({ mode: 'mid/side', frameCount: 4 }), buildVorbis(1, { residueType: 2 })];

const PROGRAM = `
  let instances = 0;
  if (globalThis.WebAssembly) {
    WebAssembly.Instance = class extends WebAssembly.Instance {
      count = ++instances;
    };
  }
  const { AudioFileFormat, AudioFormat, AudioInputStream, AudioSystem, ByteArrayInputStream, ByteArrayOutputStream, System, mix } = await import('./standalone.js');
  const instancesAtImport = instances;
  if (globalThis.process?.argv[2]) System.setProperty('sampled.simd', process.argv[2]);

  const { PCM_FLOAT, ULAW } = AudioFormat.Encoding;
  const shorts = Int16Array.from({ length: 2000 }, (_, i) => Math.imul(i, 0x9e3779b1) >> 17);
  const open = (length = 1000) =>
    new AudioInputStream(new ByteArrayInputStream(new Int8Array(shorts.buffer)), new AudioFormat(8000, 16, 2, true, false), length);
  const convert = (format, length) => AudioSystem.getAudioInputStream(format, open(length)).readAllBytesSync();
  const floats = new AudioFormat(PCM_FLOAT, 16000, 32, 1, 4, 16000, false);
  const exact = [convert(ULAW), convert(new AudioFormat(8000, 24, 1, true, true)), mix([open(), open()]).readAllBytesSync()];
  const resampled = [1000, -1].flatMap((length) => [...new Float32Array(convert(floats, length).slice().buffer)]);

  const decode = (encoding, bytes) =>
    AudioSystem.getAudioInputStream(encoding, AudioSystem.getAudioInputStreamSync(bytes)).readAllBytesSync();
  const tone = Int16Array.from({ length: 10_000 }, (_, i) => 9000 * Math.sin(i / 20) + (shorts[i % 2000] >> 6));
  const flac = new ByteArrayOutputStream();
  const toneStream = new AudioInputStream(new ByteArrayInputStream(new Int8Array(tone.buffer)), open().getFormat(), 5000);
  AudioSystem.writeSync(toneStream, new AudioFileFormat.Type('FLAC', 'flac'), flac);
  exact.push(flac.toByteArray(), decode(AudioFormat.Encoding.PCM_SIGNED, flac.toByteArray()));
  const lossy = ${JSON.stringify(LOSSY_FILES.map((file) => [...file]))}.map((file) => [
    ...new Float32Array(decode(PCM_FLOAT, Uint8Array.from(file)).slice().buffer),
  ]);
  globalThis.result = { instancesAtImport, instances, exact: exact.join(), resampled, lossy };
  globalThis.process?.stdout.write(JSON.stringify(result));`;

let folder, withKernels;

const inNode = (flags, ...args) =>
  JSON.parse(execFileSync(process.execPath, [...flags, 'index.js', ...args], { cwd: folder, stdio: 'pipe' }));

function expectSameAudio({ instances, exact, resampled, lossy }, usesKernels) {
  expect(instances > 0).toBe(usesKernels);
  expect(exact).toBe(withKernels.exact);
  expect(resampled).toHaveLength(4000);
  expect(Math.max(...resampled.map((sample, i) => Math.abs(sample - withKernels.resampled[i])))).toBeLessThan(1e-6);
  withKernels.lossy.forEach((expected, i) => {
    const peak = Math.max(...expected.map(Math.abs));
    expect(largestError(lossy[i], expected)).toBeLessThan(4e-6 * peak);
  });
}

beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'sampled-plain-'));
  copyFileSync(join(distFolder, 'standalone.js'), join(folder, 'standalone.js'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(folder, 'index.js'), PROGRAM);
  withKernels = inNode([]);
});
afterAll(() => rmSync(folder, { recursive: true }));

it('uses kernels on Node, and only once they are needed', () => {
  expect(withKernels.instancesAtImport).toBe(0);
  expect(withKernels.instances).toBeGreaterThan(0);
});

it('gives the same audio under --jitless', () => expectSameAudio(inNode(['--jitless']), false));

it('gives the same audio with sampled.simd=false', () => expectSameAudio(inNode([], 'false'), false));

describeWith(BROWSER_NEEDS, 'in Chromium', () => {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());

  it.each([
    ["script-src 'self'", false],
    ["script-src 'self' 'wasm-unsafe-eval'", true],
  ])('gives the same audio under %s', async (policy, usesKernels) => {
    const server = await serve(folder, { headers: { 'content-security-policy': policy } });
    try {
      const { page, errors } = await openPage(browser, `${server.url}/index.html`);
      await expect.poll(() => page.evaluate('!!globalThis.result'), { timeout: 30_000 }).toBe(true);
      expect(errors).toEqual([]);
      expectSameAudio(await page.evaluate('result'), usesKernels);
    } finally {
      await server.close();
    }
  });
});
