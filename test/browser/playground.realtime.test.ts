import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, expect, it } from 'vitest';
import { AudioSystem } from 'sampled';
import { BROWSER_NEEDS, evaluateWithoutGesture, launchChromium, openPage, serve } from '#support/browser.js';
import { describeWith } from '#support/needs.js';
import { projectRoot, scratchFolder } from '#support/paths.js';
import { SOUND_SERVER_NEEDS, startSoundServer, trimSilence, until } from '#support/sound-server.js';
import { countingFrames, Project, waveFile } from './project.js';

/** Frames whose samples are all 8192, so that gain and pan can be read off any one of them. */
const steady = (seconds) => Buffer.from(new Int16Array(seconds * 96_000).fill(8192).buffer);
const samplesOf = (bytes) => new Int16Array(Uint8Array.from(bytes).buffer);

describeWith([...BROWSER_NEEDS, ...SOUND_SERVER_NEEDS], 'the playground', () => {
  const folder = scratchFolder();
  let site, sound, browser, page, errors;

  beforeAll(async () => {
    const project = new Project(folder);
    const root = join(folder, 'playground');
    cpSync(join(projectRoot, 'examples/playground'), root, { recursive: true });
    await project.viteFolder('playground', root);
    site = await serve(project.site);
    sound = await startSoundServer();
    browser = await launchChromium({ env: sound.env, autoplay: false });
  });
  beforeEach(async () => void ({ page, errors } = await openPage(browser, `${site.url}/playground/`)));
  afterEach(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    await Promise.all([sound?.stop(), site?.close()]);
  });

  const expectText = (id) => expect.poll(() => page.textContent(`#${id}`), { timeout: 20_000 });
  const facts = () => page.locator('#facts li').allTextContents();

  async function drop(name, bytes) {
    await expectText('file-name').toBe('four-bars.wav');
    const dataTransfer = await page.evaluateHandle(
      ([name, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([bytes], name));
        return transfer;
      },
      [name, new Uint8Array(bytes)],
    );
    await page.dispatchEvent('body', 'drop', { dataTransfer });
  }

  it('offers a button until the first gesture', async () => {
    const isOffered = () => evaluateWithoutGesture(page, `!document.getElementById('unblock').hidden`);
    await expect.poll(isOffered, { timeout: 20_000 }).toBe(true);
    await page.keyboard.press('X');
    await expect.poll(isOffered, { timeout: 20_000 }).toBe(false);
  });

  it('shows a dropped file, with its name and tags as text', async () => {
    const markup = '<img src=x onerror=alert(1)>';
    await drop(`${markup}.wav`, waveFile(Buffer.concat([Buffer.alloc(96_000), steady(0.5)]), markup));
    await expectText('file-name').toBe(`${markup}.wav`);
    expect(await facts()).toEqual(['WAVE', 'PCM_SIGNED', '48 kHz', '16 bit', 'stereo', '192.1 kB']);
    expect(await page.locator('#tags > *').allTextContents()).toEqual(['title', markup]);
    expect(await page.locator('main img').count()).toBe(0);
    expect(await page.textContent('#length')).toBe('0:01.00');

    const [silentInk, loudInk] = await page.$eval('#waveform', (canvas) =>
      [0.1, 0.6].map((from) => {
        const { data } = canvas.getContext('2d').getImageData(from * canvas.width, 0, 300, canvas.height);
        return data.filter((value, i) => i % 4 === 3 && value > 0).length;
      }),
    );
    expect(loudInk).toBeGreaterThan(5 * silentInk);
  });

  it('seeks, sets gain and pan, plays and loops, by keyboard', async () => {
    await drop('steady.wav', waveFile(steady(1)));
    await expectText('file-name').toBe('steady.wav');
    for (let i = 0; i < 12; i++) await page.press('#gain', 'ArrowLeft');
    await page.press('#pan', 'Home');
    for (let i = 0; i < 5; i++) await page.press('#seek', 'PageUp');
    expect(await page.textContent('#position')).toBe('0:00.50');

    const recording = await sound.record();
    await page.keyboard.press('P');
    await until(() => trimSilence(recording.bytes()).length > 0);
    await expectText('play').toBe('Play');
    const samples = samplesOf(trimSilence(await recording.stop())).filter((sample) => sample !== 0);
    // Only the left side, only the second half, and 6 dB down. Gaps don't count: the playground runs at low latency.
    expect(samples.length).toBeGreaterThan(20_000);
    expect(samples.length).toBeLessThan(25_000);
    expect(samples[10_000]).toBe(Math.round(8192 * 10 ** (-6 / 20)));

    const looped = await sound.record();
    await page.keyboard.press('L');
    await page.keyboard.press('P');
    await until(() => trimSilence(looped.bytes()).length > 1.5 * 192_000);
    expect(await page.textContent('#play')).toBe('Pause');
    await page.keyboard.press('L');
    await expectText('play').toBe('Play');
    await looped.stop(0);
  });

  it('sounds a pad, alone and over the drum loop', async () => {
    await expectText('file-name').toBe('four-bars.wav');
    const recording = await sound.record();
    const heardBytes = () => trimSilence(recording.bytes()).length;
    await page.keyboard.press('A');
    await until(() => heardBytes() > 48_000);
    await page.keyboard.press('B');
    // Longer than the pad and one bar together.
    await until(() => heardBytes() > 3.2 * 192_000);
    await page.keyboard.press('R');
    await page.waitForSelector('#pads .sounding:has-text("Cowbell")');
    await page.waitForSelector('#pads .sounding', { state: 'detached' });
    expect(await page.getAttribute('#beat', 'aria-pressed')).toBe('true');
    await recording.stop(0);
  });

  it('records, converts and downloads', async () => {
    await page.click('#record');
    const seconds = async () => Number((await page.textContent('#recorded')).slice(2));
    await expect.poll(seconds, { timeout: 20_000 }).toBeGreaterThan(0);
    await sound.play(steady(1));
    // The end of the sound is still on its way to the page.
    const atEnd = await seconds();
    await expect.poll(seconds, { timeout: 20_000 }).toBeGreaterThan(atEnd + 1);
    await page.click('#record');
    await expectText('file-name').toBe('recording.wav');

    await page.selectOption('#type', 'AIFF');
    await page.selectOption('#samples', '24 bit');
    await page.selectOption('#rate', '16 kHz');
    await page.selectOption('#channels', 'Stereo');
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('text=Download')]);
    expect(download.suggestedFilename()).toBe('recording.aif');
    const stream = AudioSystem.getAudioInputStreamSync(readFileSync(await download.path()));
    expect(String(stream.getFormat())).toBe('PCM_SIGNED 16000.0 Hz, 24 bit, stereo, 6 bytes/frame, big-endian');
    const highBytes = stream.readAllBytesSync().filter((_, i) => i % 6 === 0);
    expect(highBytes.filter((byte) => byte === 0x1f || byte === 0x20).length).toBeGreaterThan(12_000);
  });

  it('shows a refused microphone', async () => {
    const denying = await launchChromium({ microphone: 'deny' });
    try {
      const { page } = await openPage(denying, `${site.url}/playground/`);
      await page.click('#record');
      await page.waitForSelector('#error:has-text("SecurityException: The microphone may not be used")');
      await page.waitForSelector('#record[aria-pressed=false]');
    } finally {
      await denying.close();
    }
  });

  it("shows a bad file's error, and keeps the sound that it had", async () => {
    await drop('<b>notes</b>.wav', Buffer.from('Not a sound at all.'));
    await expectText('error').toMatch(/^<b>notes<\/b>\.wav: UnsupportedAudioFileException: /);
    expect(await page.textContent('#file-name')).toBe('four-bars.wav');

    await page.setInputFiles('#file', { name: 'good.wav', mimeType: '', buffer: waveFile(countingFrames(100)) });
    await expectText('file-name').toBe('good.wav');
    expect(await page.textContent('#error')).toBe('');
  });
});
