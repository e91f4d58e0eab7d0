import { once } from 'node:events';
import { mkdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, it, onTestFinished } from 'vitest';
import { describeWith } from '#support/needs.js';
import { distFolder, scratchFolder } from '#support/paths.js';
import { SOUND_SERVER_NEEDS, trimSilence } from '#support/sound-server.js';
import { counting, difference, programOf, runNode, runProgram, useSoundServer } from './support.js';

const SYSTEMS = ['pulseaudio', 'node-web-audio-api'];
const PLAY = 'openClip(counting(12000)).start();';
const TRY_CLIP = 'try { AudioSystem.getClip(); console.log("found"); } catch (error) { console.log(error.message); }';
const ENDED_QUIETLY = { status: 0, stdout: '', stderr: '' };

describeWith(SOUND_SERVER_NEEDS, 'a program', () => {
  const server = useSoundServer();
  const folder = scratchFolder();
  const envWith = (...properties: string[]) => ({
    ...server.env,
    NODE_PATH: undefined,
    SAMPLED_OPTS: ['sampled.latencyMillis=400', ...properties].map((property) => `-D${property}`).join(' '),
  });

  async function expectPlayed(run: () => Promise<unknown>, sink = 'sink_a') {
    const recording = await server.record(`${sink}.monitor`);
    expect(await run()).toEqual(ENDED_QUIETLY);
    expect(difference(trimSilence(await recording.stop()), counting(12_000))).toBe('');
  }

  /** A socket that takes connections and says nothing. */
  async function silentServer(name: string) {
    const silent = { path: join(folder, name), connectionCount: 0 };
    const listener = createServer((socket) => (silent.connectionCount++, socket.resume())).listen(silent.path);
    onTestFinished(() => void listener.close());
    await once(listener, 'listening');
    return silent;
  }

  async function bundle(body: string, project: string, format: 'esm' | 'cjs') {
    const outfile = join(folder, project, 'out', format === 'esm' ? 'app.mjs' : 'app.cjs');
    const stdin = { contents: programOf(body, join(distFolder, 'node.js')), resolveDir: distFolder };
    await build({ stdin, outfile, format, bundle: true, minify: true, platform: 'node', logLevel: 'error' });
    return outfile;
  }

  describe.each(SYSTEMS)('on %s', (system) => {
    const env = () => envWith(`sampled.devices=${system}`);

    it('lives until its Clip has been heard, and no longer', () => expectPlayed(() => runProgram(PLAY, env())));

    it('plays the tail of a SourceDataLine that it never drains or closes', () => {
      const body = `const line = AudioSystem.getSourceDataLine(format);
        line.open(); line.start(); await line.write(counting(12000), 0, 48000);`;
      return expectPlayed(() => runProgram(body, env()));
    });

    it('is kept alive by an awaited read, but not by idle open lines', async () => {
      const body = `openClip(counting(10));
        const line = AudioSystem.getTargetDataLine(format);
        line.open(); line.start(); console.log(await line.read(new Int8Array(19200), 0, 19200));`;
      expect(await runProgram(body, env())).toEqual({ ...ENDED_QUIETLY, stdout: '19200' });
    });

    it.each(['esm', 'cjs'] as const)('plays after esbuild has bundled it as %s', async (format) => {
      const project = `${system}-${format}`;
      const app = await bundle(PLAY, project, format);
      mkdirSync(join(folder, project, 'node_modules'));
      const peer = realpathSync(join(import.meta.dirname, '../../node_modules/node-web-audio-api'));
      symlinkSync(peer, join(folder, project, 'node_modules/node-web-audio-api'));
      await expectPlayed(() => runNode([app], env(), folder));
    });
  });

  it('plays from a worker thread of its own', () => {
    const file = join(folder, 'thread.mjs');
    writeFileSync(file, programOf(PLAY));
    return expectPlayed(() => runNode(['--eval', `new worker_threads.Worker(${JSON.stringify(file)})`], envWith()));
  });

  it('is redirected by SAMPLED_OPTS', () =>
    expectPlayed(() => runProgram(PLAY, envWith('javax.sound.sampled.Clip=#Sink-B')), 'sink_b'));

  it('plays through ALSA where no sound server is found', () => {
    // ALSA's plug-in is told the address by its own configuration.
    const config = join(folder, 'asound.conf');
    writeFileSync(
      config,
      `pcm.default { type pulse; server "${server.variables.PULSE_SERVER}"; hint.description default }`,
    );
    return expectPlayed(() =>
      runProgram(PLAY, { ...envWith(), PULSE_SERVER: join(folder, 'none'), ALSA_CONFIG_PATH: config }),
    );
  });

  it('starts no worker and opens no socket by importing, or by using a provider registered later', async () => {
    const silent = await silentServer('unused');
    const body = `
      const { MixerProvider, OfflineMixer, registerProvider } = await import(${JSON.stringify(join(distFolder, 'node.js'))});
      const mixer = new OfflineMixer(format);
      registerProvider(new (class extends MixerProvider {
        getMixerInfo() { return [mixer.getMixerInfo()]; }
        getMixer() { return mixer; }
      })());
      openClip(counting(10));
      AudioSystem.getMixer(mixer.getMixerInfo());
      console.log(mixer.getSourceLines().length, process.report.getReport().workers.length);`;
    const result = await runProgram(body, { ...envWith(), PULSE_SERVER: silent.path });
    expect(result).toEqual({ ...ENDED_QUIETLY, stdout: '1 0' });
    expect(silent.connectionCount).toBe(0);
  });

  it('is told what was tried, and what to install, where there is no device', async () => {
    const body = `${TRY_CLIP} console.log(process.report.getReport().workers.length, 'workers');`;
    const missing = join(folder, 'none');
    const { stdout } = await runNode(
      [await bundle(body, 'bare', 'esm')],
      { ...envWith(), PULSE_SERVER: missing },
      folder,
    );
    expect(stdout).toContain(`PulseAudio: ${missing}: no such socket`);
    expect(stdout).toContain('npm install node-web-audio-api@1');
    expect(stdout).toMatch(/^0 workers$/m);

    const withPeer = await runProgram(TRY_CLIP, { ...envWith(), PULSE_SERVER: missing });
    expect(withPeer).toMatchObject({
      stdout: expect.stringContaining('node-web-audio-api: it found no device'),
      stderr: '',
    });
  });

  it('waits once for a server that never answers, and then goes on to the next', async () => {
    const silent = await silentServer('silent');
    const body = `for (let i = 0; i < 2; i++) { ${TRY_CLIP} }`;
    const env = { ...envWith('sampled.deviceTimeoutMillis=500'), PULSE_SERVER: silent.path };
    const lines = (await runProgram(body, env)).stdout;
    expect(lines).toContain(`${silent.path}: no answer within 500 ms`);
    expect(lines).toContain('no answer within 500 ms, nor since');
    expect(lines).not.toContain('node-web-audio-api');

    env.PULSE_SERVER += ` ${server.variables.PULSE_SERVER}`;
    await expectPlayed(() => runProgram(PLAY, env));
  });

  it('finds the server in XDG_RUNTIME_DIR, and the cookie in HOME', async () => {
    const home = join(folder, 'home');
    mkdirSync(join(home, 'pulse'), { recursive: true });
    symlinkSync(server.variables.PULSE_SERVER.replace('unix:', ''), join(home, 'pulse/native'));
    const env = { PATH: process.env.PATH, HOME: home, PULSE_CLIENTCONFIG: server.variables.PULSE_CLIENTCONFIG };
    const SAMPLED_OPTS = '-Dsampled.devices=pulseaudio';
    expect((await runProgram(TRY_CLIP, { ...env, SAMPLED_OPTS, XDG_RUNTIME_DIR: home })).stdout).toBe('found');

    // On a socket the server knows its own user, so only TCP shows whether the cookie is right.
    const probe = createServer().listen(0, '127.0.0.1');
    await once(probe, 'listening');
    const { port } = probe.address() as AddressInfo;
    await once(probe.close(), 'close');
    const cookie = server.variables.PULSE_COOKIE;
    server.pactl('load-module', 'module-native-protocol-tcp', `listen=127.0.0.1 port=${port} auth-cookie=${cookie}`);
    const overTcp = { ...env, SAMPLED_OPTS, PULSE_SERVER: `tcp:127.0.0.1:${port}` };
    expect((await runProgram(TRY_CLIP, overTcp)).stdout).toContain('access denied (is the cookie right?)');
    mkdirSync(join(home, '.config/pulse'), { recursive: true });
    writeFileSync(join(home, '.config/pulse/cookie'), readFileSync(cookie));
    expect((await runProgram(TRY_CLIP, overTcp)).stdout).toBe('found');
  });
});
