import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { BROWSER_NEEDS, ISOLATION, launchChromium, openPage, serve } from '#support/browser.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { SOUND_SERVER_NEEDS, startSoundServer, trimSilence, until as untilHere } from '#support/sound-server.js';
import { countingFrames, difference, LIBRARY, Project } from './project.js';

const mapSamples = (frames, change) => Buffer.from(new Int16Array(Uint8Array.from(frames).buffer).map(change).buffer);
// Near half scale, `asCaptured` would depend on how floats round.
const SOUND = mapSamples(countingFrames(48_000), (sample) => (Math.abs(sample - 16_384) < 100 ? -sample : sample));

/** Chromium divides positive samples by 32767, so those above half scale arrive one step higher. */
function asCaptured(frames) {
  return mapSamples(frames, (sample) => (sample > 16_384 ? Math.min(sample + 1, 32_767) : sample));
}

const PROGRAM = `${LIBRARY}
  sampled.System.setProperty('sampled.latencyMillis', '100');
  globalThis.STEREO = new sampled.AudioFormat(48_000, 16, 2, true, false);
  globalThis.tracks = [];
  const getUserMedia = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
  navigator.mediaDevices.getUserMedia = async (constraints) => {
    const stream = await getUserMedia(constraints);
    tracks.push(...stream.getTracks());
    return stream;
  };
  globalThis.startLine = async (format, info) => {
    globalThis.line = info ? sampled.AudioSystem.getTargetDataLine(format, info) : sampled.AudioSystem.getTargetDataLine(format);
    line.open(format, 10 * format.getFrameRate() * format.getFrameSize());
    line.start();
    await until(() => line.available() > 0);
  };
  globalThis.readRest = async () => {
    await sampled.sleep(500);
    const bytes = new Uint8Array(line.available());
    await line.read(bytes, 0, bytes.length);
    line.close();
    return bytes;
  };`;

describeWith([...BROWSER_NEEDS, ...SOUND_SERVER_NEEDS], 'the microphone in Chromium', () => {
  const folder = scratchFolder();
  const sites = {};
  let sound, browser;

  beforeAll(async () => {
    const project = new Project(folder);
    await project.esbuild('index', PROGRAM);
    sites.ordinary = await serve(project.site, {
      routes: { '/play': (_, response) => sound.play(SOUND).then(() => response.end()) },
    });
    sites.isolated = await serve(project.site, { headers: ISOLATION });
    sound = await startSoundServer();
    browser = await launchChromium({ env: sound.env });
  });
  afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
  afterAll(async () => {
    await browser?.close();
    await Promise.all([sound?.stop(), ...Object.values(sites).map((site) => site.close())]);
  });

  const streamsRecording = () =>
    sound.pactl('list', 'source-outputs').match(/application\.name = "Chrom/g)?.length ?? 0;

  it.each(['ordinary', 'isolated'])(
    'records what the microphone hears on an %s page, and releases it',
    async (site) => {
      const { page } = await openPage(browser, sites[site].url);
      await page.evaluate(() => startLine(STEREO));
      expect(streamsRecording()).toBe(1);
      await sound.play(SOUND);
      const recorded = Buffer.from(await page.evaluate(() => readRest()));

      expect(difference(trimSilence(recorded), asCaptured(SOUND))).toBeNull();
      expect(await page.evaluate(() => tracks.map((track) => track.readyState))).toEqual(['ended']);
      await untilHere(() => streamsRecording() === 0);
    },
  );

  it("loses nothing while the page's thread is blocked", async () => {
    const { page } = await openPage(browser, sites.ordinary.url);
    await page.evaluate(() => startLine(STEREO));
    const recorded = page.evaluate(() => {
      const request = new XMLHttpRequest();
      request.open('GET', '/play', false);
      request.send();
      return readRest();
    });
    expect(difference(trimSilence(await recorded), asCaptured(SOUND))).toBeNull();
  });

  it('records through a source node where the browser has no track processor', async () => {
    const { page } = await openPage(browser, sites.ordinary.url);
    await page.evaluate(() => {
      delete globalThis.MediaStreamTrackProcessor;
      return startLine(STEREO);
    });
    await sound.play(SOUND);
    const recorded = Buffer.from(await page.evaluate(() => readRest()));
    // On that path Chromium pads and drops blocks when it is late, so only runs are sure to arrive.
    const runs = Array.from({ length: 100 }, (_, i) => asCaptured(SOUND.subarray(i * 1920, i * 1920 + 256)));
    const offsets = runs.map((run) => recorded.indexOf(run)).filter((offset) => offset >= 0);
    expect(offsets.length).toBeGreaterThan(50);
    expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
  });

  it('records a revealed microphone in the format asked for', async () => {
    const tone = Int16Array.from({ length: 48_000 }, (_, i) => 16_384 * Math.sin((2 * Math.PI * 1000 * i) / 48_000));
    const { page } = await openPage(browser, sites.ordinary.url);
    await page.context().grantPermissions(['microphone']);
    await page.evaluate(async () => {
      const info = (await sampled.refreshMixerInfo()).find((each) => each.getName() === 'Mic-B');
      await startLine(new sampled.AudioFormat(16_000, 24, 1, true, true), info);
    });
    await sound.play(new Uint8Array(tone.buffer), 'sink_b', { channels: 1 });
    const bytes = Buffer.from(await page.evaluate(() => readRest()));

    const samples = Array.from({ length: bytes.length / 3 }, (_, i) => bytes.readIntBE(3 * i, 3) / 2 ** 23);
    const cycles = samples.filter((sample, i) => sample > 0.3 && samples[i - 1] <= 0.3).length;
    const energy = samples.reduce((sum, sample) => sum + sample ** 2, 0);
    expect(Math.abs(cycles - 1000)).toBeLessThan(20);
    // A second of a sine of amplitude 0.5, in 16,000 samples.
    expect(energy / (16_000 * 0.125)).toBeCloseTo(1, 1);
  });

  it.each([
    [null, [false, false, false]],
    ['true', [true, true, true]],
    ['noiseSuppression, autoGainControl', [false, true, true]],
  ])('sets the voice processing from the property %s', async (value, expected) => {
    const { page } = await openPage(browser, sites.ordinary.url);
    const settings = await page.evaluate(async (value) => {
      if (value) sampled.System.setProperty('sampled.voiceProcessing', value);
      await startLine(STEREO);
      return tracks[0].getSettings();
    }, value);
    expect([settings.echoCancellation, settings.noiseSuppression, settings.autoGainControl]).toEqual(expected);
  });

  it('refuses a misspelt kind of voice processing at open', async () => {
    const { page } = await openPage(browser, sites.ordinary.url);
    const failure = await page.evaluate(() => {
      sampled.System.setProperty('sampled.voiceProcessing', 'echo');
      return failureOf(() => sampled.AudioSystem.getTargetDataLine(STEREO).open());
    });
    expect(failure).toMatch(/^IllegalArgumentException: .*sampled.voiceProcessing.*"echo"/);
  });

  it('releases a microphone that is granted after its line has closed, and asks for none to play', async () => {
    const { page } = await openPage(browser, sites.ordinary.url);
    const counts = await page.evaluate(async () => {
      const clip = sampled.AudioSystem.getClip();
      clip.open(STEREO, new Int8Array(400), 0, 400);
      clip.start();
      await clip.drain();
      const whilePlaying = tracks.length;
      const line = sampled.AudioSystem.getTargetDataLine(STEREO);
      line.open();
      line.close();
      await until(() => tracks[0]?.readyState === 'ended');
      return [whilePlaying, tracks.length];
    });
    expect(counts).toEqual([0, 1]);
  });

  it('closes the lines when the devices go away, and then says that the microphone is missing', async () => {
    const doomed = await startSoundServer();
    const itsBrowser = await launchChromium({ env: doomed.env });
    try {
      const { page } = await openPage(itsBrowser, sites.ordinary.url);
      await page.evaluate(async () => {
        await startLine(STEREO);
        globalThis.clip = sampled.AudioSystem.getClip();
        clip.open(STEREO, new Int8Array(400), 0, 400);
        clip.loop(-1);
        await until(() => clip.getFramePosition() > 0);
      });
      await doomed.kill();
      const failure = await page.evaluate(async () => {
        await until(() => !line.isOpen() && !clip.isOpen());
        line.open();
        line.start();
        return failureOf(() => line.read(new Int8Array(400), 0, 400));
      });
      expect(failure).toMatch(/^LineUnavailableException: The microphone failed/);
    } finally {
      await Promise.all([itsBrowser.close(), doomed.stop()]);
    }
  });

  it('closes the line and rejects the read when the user says no, while a Clip plays on', async () => {
    const denying = await launchChromium({ env: sound.env, microphone: 'deny' });
    try {
      const { page, errors } = await openPage(denying, sites.ordinary.url);
      const result = await page.evaluate(async () => {
        const clip = sampled.AudioSystem.getClip();
        clip.open(STEREO, new Int8Array(400), 0, 400);
        clip.loop(-1);
        const line = sampled.AudioSystem.getTargetDataLine(STEREO);
        const read = () => line.read(new Int8Array(400), 0, 400);
        const events = [];
        line.addLineListener((event) => events.push(String(event.getType())));

        line.open();
        const wasOpen = line.isOpen();
        line.start();
        const waiting = await failureOf(read);
        line.open();
        await until(() => events.filter((type) => type === 'Close').length === 2);
        const next = await read().catch((error) => error instanceof sampled.SecurityException && error.cause.name);
        const frame = clip.getFramePosition();
        await until(() => clip.getFramePosition() > frame);
        return { wasOpen, waiting, next, isOpen: line.isOpen() };
      });
      expect(result).toEqual({
        wasOpen: true,
        waiting: 'SecurityException: The microphone may not be used: Permission denied',
        next: 'NotAllowedError',
        isOpen: false,
      });
      expect(errors).toEqual([]);
    } finally {
      await denying.close();
    }
  });

  it.each(['stop', 'close'])('loses nothing that was captured while the page was busy before a %s', async (call) => {
    const { page } = await openPage(browser, sites.ordinary.url);
    const seconds = await page.evaluate(async (call) => {
      const line = sampled.AudioSystem.getTargetDataLine(STEREO);
      line.open(STEREO);
      line.start();
      await until(() => line.available() > 0);
      const file = new sampled.BlobOutputStream();
      const writing = sampled.AudioSystem.write(
        new sampled.AudioInputStream(line),
        sampled.AudioFileFormat.Type.WAVE,
        file,
      );
      await sampled.sleep(200);
      for (const end = performance.now() + 3000; performance.now() < end;);
      line[call]();
      line.close();
      return (await writing) / 192_000;
    }, call);
    expect(seconds).toBeGreaterThan(3);
    expect(seconds).toBeLessThan(4.5);
  });

  it('leaves that backlog readable after a stop', async () => {
    const { page } = await openPage(browser, sites.ordinary.url);
    const byteCount = await page.evaluate(async () => {
      await startLine(STEREO);
      for (const end = performance.now() + 2000; performance.now() < end;);
      line.stop();
      const bytes = new Uint8Array(19_200);
      let total = 0;
      for (let count; (count = await line.read(bytes, 0, bytes.length)) > 0;) total += count;
      return total;
    });
    expect(byteCount).toBeGreaterThan(1.9 * 192_000);
  });
});
