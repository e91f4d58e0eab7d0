import { setTimeout as sleep } from 'node:timers/promises';
import { createServer } from 'vite';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { BROWSER_NEEDS, evaluateWithoutGesture, ISOLATION, launchChromium, openPage, serve } from '#support/browser.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { SOUND_SERVER_NEEDS, startSoundServer, trimSilence } from '#support/sound-server.js';
import { countingFrames, difference, LIBRARY, Project, waveFile } from './project.js';

// Not a multiple of the worklet's block, so that each seam falls somewhere else in one.
const SOUND = countingFrames(9601);
const repeated = (count) => Buffer.concat(Array(count).fill(SOUND));

const loopProgram = (from, preamble = '') => `
  import { AudioSystem, LineEvent, System } from '${from}';
  ${preamble}
  System.setProperty('sampled.latencyMillis', '160');
  globalThis.playLoop = async (blockMillis) => {
    const clip = AudioSystem.getClip();
    await clip.open(await AudioSystem.getAudioInputStream('/sound.wav'));
    const event = (type) => new Promise((resolve) => clip.addLineListener((e) => e.getType() === type && resolve(e)));
    // The worklet has to load first, which takes the page's thread.
    const silence = AudioSystem.getClip();
    silence.open(clip.getFormat(), new Int8Array(4), 0, 4);
    silence.start();
    await silence.drain();
    const stopped = event(LineEvent.Type.STOP);
    clip.loop(7);
    // A synchronous request blocks the thread without taking a core from the sound.
    const request = new XMLHttpRequest();
    request.open('GET', '/wait?' + blockMillis, false);
    request.send();
    await globalThis.noteUnblocked();
    return { frame: (await stopped).getFramePosition(), crossOriginIsolated };
  };`;

describeWith([...BROWSER_NEEDS, ...SOUND_SERVER_NEEDS], 'playback in Chromium', () => {
  const folder = scratchFolder();
  const sites = {};
  let project, sound, browser;

  beforeAll(async () => {
    project = new Project(folder);
    project.write('sound.wav', waveFile(SOUND));
    await project.esbuild('library', `${LIBRARY} sampled.System.setProperty('sampled.latencyMillis', '160');`);
    await project.esbuild('esbuild', loopProgram('sampled'));
    await project.vite('vite', loopProgram('sampled'));
    const fromVite = `import url from 'sampled/worklet.js?url'; System.setProperty('sampled.workletUrl', url);`;
    await project.vite('vite-policy', loopProgram('sampled', fromVite));
    project.publish('standalone.js');
    project.publish('worklet.js');
    project.write('plain.js', loopProgram('./standalone.js'));
    project.write(
      'policy.js',
      loopProgram('./standalone.js', `System.setProperty('sampled.workletUrl', 'worklet.js');`),
    );

    const routes = { '/wait': (request, response) => setTimeout(() => response.end(), +request.url.split('?')[1]) };
    sites.ordinary = await serve(project.site, { routes });
    sites.isolated = await serve(project.site, { routes, headers: ISOLATION });
    sites.strict = await serve(project.site, { routes, headers: { 'content-security-policy': "script-src 'self'" } });
    sound = await startSoundServer();
    browser = await launchChromium({ env: sound.env });
  });
  afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
  afterAll(async () => {
    await browser?.close();
    await Promise.all([sound?.stop(), ...Object.values(sites).map((site) => site.close())]);
  });

  const openLibrary = (site = sites.ordinary) => openPage(browser, `${site.url}/library.html`);

  it.each([
    ['bundled by esbuild', 'ordinary', 'esbuild.html'],
    ['bundled by Vite', 'ordinary', 'vite/'],
    ['bundled by Vite, on an isolated page', 'isolated', 'vite/'],
    ["bundled by Vite, under script-src 'self'", 'strict', 'vite-policy/'],
    ['as one plain module', 'ordinary', 'plain.html'],
    ["as one plain module, under script-src 'self'", 'strict', 'policy.html'],
  ])("loops a Clip bit for bit while the page's thread is blocked, %s", async (_, site, path) => {
    let heardWhileBlocked;
    const recording = await sound.record();
    const { page, errors } = await openPage(browser, `${sites[site].url}/${path}`);
    await page.exposeFunction('noteUnblocked', () => (heardWhileBlocked = trimSilence(recording.bytes()).length));

    expect(await page.evaluate(() => playLoop(1600))).toEqual({
      frame: 8 * 9601,
      crossOriginIsolated: site === 'isolated',
    });
    expect(difference(trimSilence(await recording.stop()), repeated(8))).toBeNull();
    expect(heardWhileBlocked).toBeGreaterThan(3 * SOUND.length);
    expect(errors).toEqual([]);
  });

  it.each(['ordinary', 'isolated'])('streams through a SourceDataLine bit for bit on an %s page', async (site) => {
    const { page } = await openLibrary(sites[site]);
    const recording = await sound.record();
    await page.evaluate(async () => {
      const stream = await sampled.AudioSystem.getAudioInputStream('sound.wav');
      const bytes = await stream.readAllBytes();
      const line = sampled.AudioSystem.getSourceDataLine(stream.getFormat());
      line.open(stream.getFormat(), 192_000);
      line.start();
      for (let i = 0; i < 8; i++) await line.write(bytes, 0, bytes.length);
      await line.drain();
      line.close();
    });
    expect(difference(trimSilence(await recording.stop()), repeated(8))).toBeNull();
  });

  it("plays under Vite's development server, which bundles dependencies its own way", async () => {
    project.write('index.html', '<script type="module" src="/development.js"></script>');
    project.write('development.js', `${LIBRARY} document.title = 'ready';`);
    const options = {
      root: project.site,
      configFile: false,
      logLevel: 'error',
      server: { host: '127.0.0.1', port: 0 },
    };
    const server = await (await createServer(options)).listen();
    try {
      const { page, errors } = await openPage(browser, server.resolvedUrls.local[0]);
      expect([await page.title(), errors]).toEqual(['ready', []]);
      const frame = await page.evaluate(async () => {
        const clip = sampled.AudioSystem.getClip();
        await clip.open(await sampled.AudioSystem.getAudioInputStream('sound.wav'));
        clip.start();
        await clip.drain();
        return clip.getFramePosition();
      });
      expect(frame).toBe(9601);
    } finally {
      await server.close();
    }
  });

  it('names the cure when a policy blocks the worklet, and works once it is applied', async () => {
    const { page, logs } = await openLibrary(sites.strict);
    await page.evaluate(async () => {
      const { AudioFormat, AudioSystem, System } = sampled;
      const line = AudioSystem.getSourceDataLine(new AudioFormat(48_000, 16, 2, true, false));
      line.open();
      await until(() => !line.isOpen());
      System.setProperty('sampled.workletUrl', 'worklet.js');
      line.open();
      line.start();
      await line.write(new Int8Array(400), 0, 400);
      await until(() => line.getFramePosition() === 100);
    });
    expect(logs.join('\n')).toMatch(/LineUnavailableException.*serve 'sampled\/worklet.js' and set sampled.workletUrl/);
  });

  it('takes data before the first gesture, says that sound is blocked, and plays all of it after a click', async () => {
    const strictBrowser = await launchChromium({ env: sound.env, autoplay: false });
    try {
      const { page } = await openPage(strictBrowser, `${sites.ordinary.url}/library.html`);
      const recording = await sound.record();
      const before = await evaluateWithoutGesture(
        page,
        `(async () => {
          const { AudioSystem, isSoundBlocked, onSoundBlockedChange, sleep } = sampled;
          globalThis.changes = [];
          onSoundBlockedChange((blocked) => changes.push(blocked));
          // The library must hear of the gesture even so.
          for (const type of ['pointerdown', 'pointerup', 'click']) {
            document.addEventListener(type, (event) => event.stopPropagation(), true);
          }
          const stream = await AudioSystem.getAudioInputStream('sound.wav');
          const bytes = await stream.readAllBytes();
          const blocked = [isSoundBlocked()];
          globalThis.line = AudioSystem.getSourceDataLine(stream.getFormat());
          line.open();
          blocked.push(isSoundBlocked());
          line.start();
          const written = await line.write(bytes, 0, bytes.length);
          await sleep(1000);
          return { blocked: [...blocked, isSoundBlocked()], written, frame: line.getFramePosition() };
        })()`,
      );
      expect(before).toEqual({ blocked: [false, true, true], written: SOUND.length, frame: 0 });
      expect(trimSilence(recording.bytes())).toHaveLength(0);

      await page.mouse.click(10, 10);
      await evaluateWithoutGesture(page, 'line.drain()');
      expect(difference(trimSilence(await recording.stop()), SOUND)).toBeNull();
      expect(await page.evaluate(() => [changes, sampled.isSoundBlocked()])).toEqual([[true, false], false]);
    } finally {
      await strictBrowser.close();
    }
  });

  it('plays on a speaker that a refresh has revealed', async () => {
    const { page } = await openLibrary();
    await page.context().grantPermissions(['microphone']);
    const [a, b] = await Promise.all([sound.record('sink_a.monitor'), sound.record('sink_b.monitor')]);
    const names = await page.evaluate(async () => {
      const { AudioSystem, refreshMixerInfo, System } = sampled;
      const before = AudioSystem.getMixerInfo();
      const after = await refreshMixerInfo();
      const isStable = (await refreshMixerInfo()).every((info, i) => info === after[i]);
      System.setProperty('javax.sound.sampled.Clip', '#Sink-B');
      const clip = AudioSystem.getClip();
      await clip.open(await AudioSystem.getAudioInputStream('sound.wav'));
      clip.start();
      await clip.drain();
      return { before: before.map((i) => i.getName()), after: after.map((i) => i.getName()).sort(), isStable };
    });
    expect(names).toEqual({
      before: ['Default Audio Device'],
      after: ['Default Audio Device', 'Mic-A', 'Mic-B', 'Sink-A', 'Sink-B'],
      isStable: true,
    });
    expect(difference(trimSilence(await b.stop()), SOUND)).toBeNull();
    expect(trimSilence(await a.stop(0))).toHaveLength(0);
  });

  it('lets go of the speaker soon after the last line closes, and takes it again for the next', async () => {
    const { page } = await openPage(browser, `${sites.ordinary.url}/library.html`, (page) =>
      page.addInitScript(() => {
        globalThis.contexts = [];
        globalThis.AudioContext = new Proxy(AudioContext, {
          construct: (Class, args) => contexts[contexts.push(new Class(...args)) - 1],
        });
      }),
    );
    const counts = await page.evaluate(async () => {
      const clip = sampled.AudioSystem.getClip();
      const beforeOpen = contexts.length;
      for (const isLast of [false, true]) {
        await clip.open(await sampled.AudioSystem.getAudioInputStream('sound.wav'));
        clip.start();
        await until(() => clip.getFramePosition() === 9601);
        clip.close();
        if (!isLast) await until(() => contexts[0].state === 'suspended' && !sampled.isSoundBlocked());
      }
      return [beforeOpen, contexts.length];
    });
    expect(counts).toEqual([0, 1]);
  });

  describe("with the application's own context", () => {
    async function openWithClip(options = {}) {
      const opened = await openLibrary();
      await opened.page.evaluate(async (options) => {
        globalThis.context = new AudioContext({ latencyHint: 0.16 });
        globalThis.effect = new GainNode(context);
        effect.connect(context.destination);
        sampled.useAudioContext(context, { destination: effect, ...options });
        globalThis.clip = sampled.AudioSystem.getClip();
        globalThis.events = [];
        clip.addLineListener((event) => events.push(String(event.getType())));
        await clip.open(await sampled.AudioSystem.getAudioInputStream('sound.wav'));
      }, options);
      return opened.page;
    }

    it('sends the mix to the given node', async () => {
      const page = await openWithClip();
      const recording = await sound.record();
      await page.evaluate(() => {
        const splitter = effect.connect(new ChannelSplitterNode(context));
        const swapper = new ChannelMergerNode(context, { numberOfInputs: 2 });
        effect.disconnect(context.destination);
        splitter.connect(swapper, 0, 1);
        splitter.connect(swapper, 1, 0).connect(context.destination);
        clip.start();
        return clip.drain();
      });
      expect(difference(trimSilence(await recording.stop()), Buffer.from(SOUND).swap32().swap16())).toBeNull();
    });

    it('resumes it after a suspension', async () => {
      const page = await openWithClip();
      const frame = await page.evaluate(async () => {
        clip.loop(4);
        await until(() => clip.getFramePosition() > 0);
        await context.suspend();
        await until(() => !clip.isRunning());
        return clip.getFramePosition();
      });
      expect(frame).toBe(5 * 9601);
    });

    it('leaves it suspended where autoResume is off', async () => {
      const page = await openWithClip({ autoResume: false });
      await page.evaluate(async () => {
        await context.suspend();
        clip.start();
        await until(sampled.isSoundBlocked);
      });
      await page.mouse.click(10, 10);
      await sleep(300);
      expect(await page.evaluate(() => [context.state, clip.getFramePosition()])).toEqual(['suspended', 0]);
      await page.evaluate(() => context.resume().then(() => clip.drain()));
      expect(await page.evaluate(() => [sampled.isSoundBlocked(), clip.getFramePosition()])).toEqual([false, 9601]);
    });

    it('closes the lines when it closes, and refuses more until it is replaced', async () => {
      const page = await openWithClip();
      const result = await page.evaluate(async () => {
        const reopen = async () => clip.open(await sampled.AudioSystem.getAudioInputStream('sound.wav'));
        clip.loop(-1);
        await until(() => events.includes('Start'));
        await context.close();
        await until(() => events.includes('Close'));
        const seen = { events: [...events], failure: await failureOf(reopen), blocked: sampled.isSoundBlocked() };
        sampled.useAudioContext(null);
        await reopen();
        clip.start();
        await until(() => clip.getFramePosition() === 9601);
        return seen;
      });
      expect(result).toEqual({
        events: ['Open', 'Start', 'Stop', 'Close'],
        failure: 'LineUnavailableException: The AudioContext that was given to useAudioContext is closed',
        blocked: false,
      });
    });

    it('changes context only while no line is open, and leaves the old one running', async () => {
      const page = await openWithClip();
      const result = await page.evaluate(async () => {
        const { useAudioContext } = sampled;
        await until(() => context.state === 'running');
        const failures = [
          await failureOf(() => useAudioContext(null)),
          await failureOf(() => useAudioContext(new OfflineAudioContext(1, 1, 8000))),
          await failureOf(() => useAudioContext(new AudioContext(), { destination: effect })),
          await failureOf(() => useAudioContext(context, effect)),
        ];
        clip.close();
        useAudioContext(null);
        await sampled.sleep(200);
        return [...failures, context.state];
      });
      expect(result).toEqual([
        expect.stringMatching(/^IllegalStateException: .*open lines/),
        expect.stringMatching(/^IllegalArgumentException: .*offline/),
        expect.stringMatching(/^IllegalArgumentException: .*node of that context/),
        expect.stringMatching(/^IllegalArgumentException: .*\{ destination: node \}/),
        'running',
      ]);
    });
  });
});
