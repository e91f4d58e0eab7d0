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
      await page.waitForSelector('#error-what:has-text("The microphone may not be used")');
      expect(await page.textContent('#error-next')).toMatch(/^Allow the microphone/);
      await page.waitForSelector('#record[aria-pressed=false]');
    } finally {
      await denying.close();
    }
  });

  it("shows a bad file's error, and keeps the sound that it had", async () => {
    await drop('<b>notes</b>.wav', Buffer.from('Not a sound at all.'));
    await expectText('error-what').toMatch(/^<b>notes<\/b>\.wav: Stream of unsupported format/);
    expect(await page.textContent('#file-name')).toBe('four-bars.wav');

    await page.setInputFiles('#file', { name: 'good.wav', mimeType: '', buffer: waveFile(countingFrames(100)) });
    await expectText('file-name').toBe('good.wav');
    expect(await page.isHidden('#error')).toBe(true);
  });

  it('plays the steps of the sequencer on exact frames of the loop, and in a room', async () => {
    await expectText('file-name').toBe('four-bars.wav');
    // Records what the page asks of the worklet.
    await page.evaluate(() => {
      const post = MessagePort.prototype.postMessage;
      globalThis.commands = [];
      MessagePort.prototype.postMessage = function (message, ...rest) {
        if (message?.command) commands.push(message.command);
        return post.call(this, message, ...rest);
      };
    });
    await page.click('[aria-label="Cowbell, step 5"]');
    await page.click('#beat');
    const frames = () => page.evaluate(() => commands.flatMap(({ action }) => action?.frame ?? []));
    await expect.poll(async () => (await frames()).length, { timeout: 20_000 }).toBeGreaterThan(2);
    const [bar, step, nextBar] = await frames();
    expect(Math.abs(step - bar - (nextBar - bar) / 4)).toBeLessThanOrEqual(1);
    await page.click('#beat');

    const lengthOfPad = async () => {
      await page.waitForTimeout(600);
      const recording = await sound.record();
      await page.click('#pads :text("Cowbell")');
      return trimSilence(await recording.stop(2000)).length / 192_000;
    };
    const dry = await lengthOfPad();
    await page.selectOption('#room', 'Hall');
    expect(await lengthOfPad()).toBeGreaterThan(dry + 0.5);
  });

  it('offers only the samples that a type holds', async () => {
    const offers = async (type) => (
      await page.selectOption('#type', type),
      page.locator('#samples option').allTextContents()
    );
    expect(await offers('WAVE')).toEqual(['16 bit', '24 bit', '32-bit float', '8 bit', 'µ-law', 'A-law']);
    for (const type of ['AIFF', 'FLAC']) expect(await offers(type)).toEqual(['16 bit', '24 bit', '8 bit']);
  });

  it('says that a file is cut off, and stays at the very end after a seek', async () => {
    await drop('cut.wav', waveFile(steady(4)).subarray(0, 44 + 4 * 110_400));
    await expectText('notice').toBe('This file is cut off: it should last 0:04.00, and only 0:02.30 is there.');
    await page.press('#seek', 'End');
    expect(await page.textContent('#position')).toBe('0:02.30');
  });

  it('acts once on a double click, and downloads nothing during a load', async () => {
    await expectText('file-name').toBe('four-bars.wav');
    const downloads = [];
    page.on('download', (download) => downloads.push(download.suggestedFilename()));
    await page.dblclick('#download', { delay: 150 });
    await page.dblclick('#record');
    await page.waitForSelector('#record[aria-pressed=true]');
    await expectText('recorded').toMatch(/0:0[1-9]/);
    expect([downloads, await page.textContent('#file-name')]).toEqual([['four-bars.wav'], 'four-bars.wav']);
    await page.dblclick('#record');
    await expectText('file-name').toBe('recording.wav');
    expect(await page.getAttribute('#record', 'aria-pressed')).toBe('false');

    const isDisabledAtOnce = await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(['x'], 'next.wav'));
      dispatchEvent(new DragEvent('drop', { dataTransfer }));
      return document.getElementById('download').disabled;
    });
    expect(isDisabledAtOnce).toBe(true);
  });

  it.each([
    ['missing', 'NotFoundError'],
    ['busy', 'NotReadableError'],
  ])('says what to do about a microphone that is %s', async (_, name) => {
    await page.evaluate(
      (name) => void (navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('No.', name))),
      name,
    );
    await page.click('#record');
    await expectText('error-next').toMatch(/^Check that a microphone is plugged in/);
    await page.waitForSelector('#record[aria-pressed=false]');
  });

  it('keeps the take when the microphone is unplugged', async () => {
    await page.evaluate(() => {
      const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
      navigator.mediaDevices.getUserMedia = async (wish) => (globalThis.microphone = await ask(wish));
    });
    await page.click('#record');
    await expectText('recorded').toMatch(/0:0[1-9]/);
    await page.evaluate(() => microphone.getTracks()[0].dispatchEvent(new Event('ended')));
    await expectText('file-name').toBe('recording.wav');
    await expectText('error-what').toMatch(/^The microphone has gone/);
  });

  it('works on a phone: nothing moves, errors are in sight, and scrolling only scrolls', async () => {
    const phone = await browser.newPage({ viewport: { width: 375, height: 667 }, hasTouch: true });
    try {
      await phone.goto(`${site.url}/playground/`);
      const look = (expression) => evaluateWithoutGesture(phone, expression);
      await expect.poll(() => look(`!unblock.hidden && !play.disabled`), { timeout: 20_000 }).toBe(true);
      const top = await look(`document.getElementById('loop').getBoundingClientRect().top`);
      await phone.click('#loop');
      await phone.waitForSelector('#unblock', { state: 'hidden' });
      expect([
        (await phone.locator('#loop').boundingBox()).y,
        await phone.getAttribute('#loop', 'aria-pressed'),
      ]).toEqual([top, 'true']);
      expect((await phone.locator('.meter').boundingBox()).width).toBeGreaterThanOrEqual(100);
      expect(await look('document.documentElement.scrollWidth')).toBe(375);

      const session = await phone.context().newCDPSession(phone);
      await phone.evaluate(() =>
        new MutationObserver(() => (globalThis.hasSounded = true)).observe(pads, { attributes: true, subtree: true }),
      );
      for (const target of ['#waveform', '#pads button']) {
        await phone.locator(target).first().scrollIntoViewIfNeeded();
        const { x, y, width, height } = await phone.locator(target).first().boundingBox();
        const before = await look('scrollY');
        const touch = (type, up) =>
          session.send('Input.dispatchTouchEvent', {
            type,
            touchPoints: up === undefined ? [] : [{ x: x + width / 2, y: y + height / 2 - up }],
          });
        await touch('touchStart', 0);
        for (const up of [20, 40, 60, 80]) await touch('touchMove', up);
        await touch('touchEnd');
        await expect.poll(() => look('scrollY')).toBeGreaterThan(before);
      }
      expect([await phone.textContent('#position'), await look('globalThis.hasSounded')]).toEqual([
        '0:00.00',
        undefined,
      ]);

      await phone.setInputFiles('#file', { name: 'notes.txt', mimeType: '', buffer: Buffer.from('Not a sound.') });
      await phone.locator('footer').scrollIntoViewIfNeeded();
      const { y, height } = await (await phone.waitForSelector('#error')).boundingBox();
      expect([y > 0, y + height < 667]).toEqual([true, true]);
    } finally {
      await phone.close();
    }
  });
});
