import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { AudioSystem, Clip, LineUnavailableException, System } from 'sampled';
import { beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { describeWith } from '#support/needs.js';
import { SOUND_SERVER_NEEDS, trimSilence, until } from '#support/sound-server.js';
import { counting, eventsOf, FORMAT, mixerNamed, openClip, programOf, useSoundServer } from './support.js';

describeWith(SOUND_SERVER_NEEDS, 'when devices fail', () => {
  const server = useSoundServer();
  beforeEach(async () => {
    await server.start();
    System.setProperty('sampled.devices', 'pulseaudio');
    System.setProperty('sampled.deviceTimeoutMillis', '1000');
  });

  /** A looping Clip, a write and a read, all under way. The result ends once each has seen the loss. */
  async function startWaiting() {
    const clip = openClip(counting(4800));
    const source = AudioSystem.getSourceDataLine(FORMAT);
    const target = AudioSystem.getTargetDataLine(FORMAT);
    source.open();
    target.open();
    const lines = [clip, source, target];
    const events = lines.map(eventsOf);
    clip.loop(Clip.LOOP_CONTINUOUSLY);
    source.start();
    target.start();
    const size = 20 * 192_000;
    const calls = Promise.all([
      source.write(counting(size / 4), 0, size),
      target.read(new Int8Array(size), 0, size),
      clip.drain(),
    ]);
    await until(() => events.every((list) => list.includes('Start')));

    return async () => {
      const [written, read] = await calls;
      expect(written).toBeLessThan(size);
      expect(read).toBeLessThan(size);
      await until(() => events.every((list) => list.includes('Close')));
      for (const list of events) expect(list.slice(-2)).toEqual(['Stop', 'Close']);
      expect(lines.map((line) => line.isOpen())).toEqual([false, false, false]);
    };
  }

  async function expectSound() {
    const recording = await server.record();
    const clip = openClip(counting(4800));
    clip.start();
    await clip.drain();
    clip.close();
    expect(trimSilence(await recording.stop()).length).toBeGreaterThanOrEqual(4 * 4800);
  }

  it.each(['pulseaudio', 'node-web-audio-api'])(
    'lines of %s close when the server dies, and work once it is back',
    async (system) => {
      System.setProperty('sampled.devices', system);
      const expectLoss = await startWaiting();
      const mixer = AudioSystem.getMixer(AudioSystem.getMixerInfo()[0]);
      const spare = AudioSystem.getClip();
      await server.kill();
      await expectLoss();
      expect(() => spare.open(FORMAT, counting(1), 0, 4)).toThrow(LineUnavailableException);
      expect(mixer.getSourceLines()).toEqual([]);

      await server.start();
      await until(() => AudioSystem.getMixerInfo().length > 0);
      await expectSound();
    },
  );

  it('lines close when the server freezes, and work once it thaws', async () => {
    const expectLoss = await startWaiting();
    server.freeze();
    await expectLoss().finally(() => server.thaw());
    await expectSound();
  });

  it('a server that timed out is found again once it answers', async () => {
    server.freeze();
    try {
      expect(() => AudioSystem.getClip()).toThrow('no answer within 1000 ms, nor since');
    } finally {
      server.thaw();
    }
    await until(() => mixerNamed('Sink-A'));
    await expectSound();
  });

  it('a blocked writeSync returns when the server dies', async () => {
    const program = programOf(`
      const line = AudioSystem.getSourceDataLine(format);
      line.open();
      line.start();
      const count = line.writeSync(counting(30 * 48000), 0, 30 * 192000);
      line.drainSync();
      process.exitCode = count < 30 * 192000 && !line.isOpen() ? 7 : 1;`);
    const recording = await server.record();
    const ended = once(server.spawn(process.execPath, ['--input-type=module', '--eval', program]), 'close');
    await until(() => trimSilence(recording.bytes()).length > 0);
    await server.kill();
    expect(await ended).toEqual([7, null]);
  });

  it.each([
    ['pulseaudio', 'Monitor of Plug'],
    ['node-web-audio-api', 'sink_b'],
  ])('a recording through %s ends when its device is unplugged', async (system, name) => {
    System.setProperty('sampled.devices', system);
    server.pactl('load-module', 'module-null-sink', 'sink_name=plug', 'sink_properties=device.description=Plug');
    const line = AudioSystem.getTargetDataLine(FORMAT, mixerNamed(name));
    line.open();
    line.start();
    await line.read(new Int8Array(4), 0, 4);
    const events = eventsOf(line);
    const read = line.read(new Int8Array(30 * 192_000), 0, 30 * 192_000);
    server.pactl('unload-module', 'module-null-sink');
    expect(await read).toBeLessThan(30 * 192_000);
    await until(() => events.includes('Close'));
    await server.kill();
  });

  it('a named microphone that has gone is refused, not replaced by the default one', async () => {
    System.setProperty('sampled.devices', 'node-web-audio-api');
    const path = server.variables.ALSA_CONFIG_PATH;
    const without = readFileSync(path, 'utf8');
    writeFileSync(path, `${without}pcm.usb { type asym; hint.description usb; capture.pcm { type pulse } }\n`);
    await until(() => mixerNamed('usb'));
    const line = AudioSystem.getTargetDataLine(FORMAT, mixerNamed('usb'));
    writeFileSync(path, without);
    expect(() => line.open()).toThrow(/"usb" .* the microphone has gone/);
  });

  it('a single-executable application is not started again to hold the add-on', () => {
    System.setProperty('sampled.devices', 'node-web-audio-api');
    const isSea = vi.spyOn(process.getBuiltinModule('node:sea'), 'isSea').mockReturnValue(true);
    onTestFinished(() => isSea.mockRestore());
    expect(() => AudioSystem.getClip()).toThrow(/single-executable application/);
  });

  it("only a named mixer's lines close when its sink is unplugged", async () => {
    const module = server.pactl(
      'load-module',
      'module-null-sink',
      'sink_name=plug norewinds=1',
      'sink_properties=device.description=Plug',
    );
    server.pactl('set-default-sink', 'plug');
    const [named, following] = [openClip(counting(4800), 'Plug'), openClip(counting(4800))];
    const events = eventsOf(named);
    for (const clip of [named, following]) clip.loop(Clip.LOOP_CONTINUOUSLY);
    await until(() => events.includes('Start'));
    server.pactl('unload-module', module);
    await until(() => events.includes('Close'));
    expect(events).toEqual(['Start', 'Stop', 'Close']);
    expect(mixerNamed('Plug')).toBeUndefined();
    expect(() => named.open(FORMAT, counting(1), 0, 4)).toThrow(`Can't open "Plug" through PulseAudio: no such device`);

    const position = following.getFramePosition();
    await until(() => following.getFramePosition() > position + 9600);
    following.close();
  });

  it.each([
    ['plays through stalls of 100 ms', '', false],
    ['keeps the queue as short as the user has set it', '-Dsampled.latencyMillis=40', true],
  ])('a mixer %s', async (_title, SAMPLED_OPTS, hasGaps) => {
    const program = programOf('openClip(counting(4800)).loop(-1);');
    const recording = await server.record('sink_b.monitor');
    const child = server.spawn(process.execPath, ['--input-type=module', '--eval', program], {
      SAMPLED_OPTS,
      PULSE_SINK: 'sink_b',
    });
    await until(() => trimSilence(recording.bytes()).length > 48_000);
    for (let i = 0; i < 4; i++) {
      child.kill('SIGSTOP');
      await sleep(100);
      child.kill('SIGCONT');
      await sleep(150);
    }
    const heard = trimSilence(recording.bytes());
    child.kill();
    await recording.stop(0);
    expect(Buffer.from(heard).includes(Buffer.alloc(8))).toBe(hasGaps);
  });
});
