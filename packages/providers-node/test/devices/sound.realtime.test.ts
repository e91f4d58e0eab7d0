import { setTimeout as sleep } from 'node:timers/promises';
import { AudioFormat, AudioSystem, Clip, Line, SourceDataLine, System, TargetDataLine } from 'sampled';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { SOUND_SERVER_NEEDS, trimSilence, until } from '#support/sound-server.js';
import { counting, difference, eventsOf, FORMAT, mixerNamed, openClip, useSoundServer } from './support.js';

/** Generous, so that a busy machine causes no gap. */
const LATENCY_MILLIS = 400;

const block = (millis: number) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, millis);

describeWith(SOUND_SERVER_NEEDS, 'sound', () => {
  const server = useSoundServer();
  const streams = (kind = 'sink-inputs') =>
    JSON.parse(server.pactl('--format=json', 'list', kind)).filter(({ driver }) => driver === 'protocol-native.c');
  beforeAll(() => void System.setProperty('sampled.latencyMillis', String(LATENCY_MILLIS)));

  function use(system: string) {
    beforeAll(() => void System.setProperty('sampled.devices', system));
    afterAll(() => until(() => streams().length === 0));
  }

  describe('through PulseAudio', () => {
    use('auto');

    it('lists the default mixer, then each device by its description', () => {
      const lines = AudioSystem.getMixerInfo().map((info) => {
        const has = (kind) => AudioSystem.getMixer(info).isLineSupported(new Line.Info(kind));
        return [info.getName(), has(SourceDataLine), has(TargetDataLine)];
      });
      expect(lines).toEqual([
        ['Default Audio Device', true, true],
        ['Sink-A', true, false],
        ['Sink-B', true, false],
        ['Mic-A', false, true],
        ['Mic-B', false, true],
        ['Monitor of Sink-A', false, true],
        ['Monitor of Sink-B', false, true],
      ]);
      expect(AudioSystem.getMixer(mixerNamed('Sink-B'))).toBe(AudioSystem.getMixer(mixerNamed('Sink-B')));
    });

    playsExactly('Sink-B');

    it.each([undefined, 'Mic-B'])('records bit for bit what pacat plays, from %s', async (name) => {
      const bytes = counting(24_000);
      const line = name
        ? AudioSystem.getTargetDataLine(FORMAT, mixerNamed(name))
        : AudioSystem.getTargetDataLine(FORMAT);
      expect(difference(await hear(line, bytes, name ? 'sink_b' : 'sink_a'), bytes)).toBe('');
    });

    it('switches the microphone on for a TargetDataLine only', async () => {
      await until(() => streams('source-outputs').length === 0);
      const clip = openClip(counting(10));
      expect(streams('source-outputs')).toEqual([]);
      const line = AudioSystem.getTargetDataLine(FORMAT);
      line.open();
      expect(streams('source-outputs')).toHaveLength(1);
      line.close();
      await until(() => streams('source-outputs').length === 0);
      clip.close();
    });

    it('keeps 24-bit samples and the order of six channels', async () => {
      const map = 'channel_map=front-left,front-right,rear-left,rear-right,front-center,lfe';
      const sink = `sink_name=wide format=s24le rate=96000 channels=6 ${map} norewinds=1`;
      const module = server.pactl('load-module', 'module-null-sink', sink, 'sink_properties=device.description=Wide');
      const bytes = Buffer.from(counting(18 * 500).map((byte) => byte | 1));
      const channelMap = 'front-left,front-right,front-center,lfe,rear-left,rear-right';
      const recording = await server.record('wide.monitor', { format: 's24le', rate: 96000, channels: 6, channelMap });
      const clip = AudioSystem.getClip(mixerNamed('Wide'));
      clip.open(new AudioFormat(96000, 24, 6, true, false), bytes, 0, bytes.length);
      clip.start();
      await clip.drain();
      clip.close();
      expect(difference(trimSilence(await recording.stop(), 18), bytes)).toBe('');
      server.pactl('unload-module', module);
    });

    it("follows the system's choice of sink in mid-play", async () => {
      const clip = openClip(counting(4800));
      clip.loop(Clip.LOOP_CONTINUOUSLY);
      const recording = await server.record('sink_b.monitor');
      server.pactl('set-default-sink', 'sink_b');
      await until(() => trimSilence(recording.bytes()).length > 48_000);
      expect(clip.isRunning()).toBe(true);
      clip.close();
      await recording.stop(0);
      server.pactl('set-default-sink', 'sink_a');
    });

    it('holds position and drain while the sink is suspended', async () => {
      const clip = openClip(counting(48_000));
      clip.start();
      await until(() => clip.getFramePosition() > 0);
      server.pactl('suspend-sink', 'sink_a', '1');
      await sleep(200);
      const position = clip.getFramePosition();
      const drained = clip.drain();
      expect(await Promise.race([drained, sleep(1000, 'waiting')])).toBe('waiting');
      expect(clip.getFramePosition()).toBe(position);
      server.pactl('suspend-sink', 'sink_a', '0');
      await drained;
      expect(clip.getFramePosition()).toBe(48_000);
      clip.close();
    });

    it('lets the device sleep while an open line is idle, and wakes it without loss', async () => {
      const bytes = counting(4800);
      const clip = openClip(bytes);
      await until(() => streams().every(({ corked }) => corked));
      expect(streams()).toHaveLength(1);
      const recording = await server.record();
      clip.start();
      await clip.drain();
      clip.close();
      expect(difference(trimSilence(await recording.stop()), bytes)).toBe('');
    });
  });

  describe('through node-web-audio-api and ALSA', () => {
    use('node-web-audio-api');

    it('lists the default mixer, then each device', () => {
      const names = AudioSystem.getMixerInfo().map((info) => info.getName());
      expect(names).toEqual(['Default Audio Device', 'default', 'sink_a', 'sink_b']);
    });

    playsExactly('sink_b');

    it('records bit for bit what pacat plays, and releases the microphone', async () => {
      const bytes = counting(24_000);
      const line = AudioSystem.getTargetDataLine(FORMAT, mixerNamed('sink_b'));
      expect(difference(await hear(line, bytes, 'sink_b'), bytes)).toBe('');
      await until(() => streams('source-outputs').length === 0);
    });
  });

  async function hear(line, bytes: Uint8Array, sink: string) {
    line.open(FORMAT, 30 * 192_000);
    line.start();
    await until(() => line.available() > 0);
    await server.play(bytes, sink);
    const heard = new Uint8Array(line.available() + 96_000);
    expect(line.readSync(heard, 0, heard.length)).toBe(heard.length);
    line.close();
    return trimSilence(heard);
  }

  function playsExactly(secondSink: string) {
    it('plays a Clip bit for bit', async () => {
      const bytes = counting(24_000);
      const recording = await server.record();
      const clip = openClip(bytes);
      const events = eventsOf(clip);
      clip.start();
      await until(() => events.includes('Stop'));
      clip.close();
      expect(difference(trimSilence(await recording.stop()), bytes)).toBe('');
    });

    it.each(['', 'Sync'])('plays a SourceDataLine bit for bit with write%s, on a named mixer', async (twin) => {
      const bytes = counting(60_000);
      const recording = await server.record('sink_b.monitor');
      const line = AudioSystem.getSourceDataLine(FORMAT, mixerNamed(secondSink));
      line.open(FORMAT, 144_000);
      await line[`write${twin}`](bytes, 0, 96_000);
      const startMillis = performance.now();
      line.start();
      for (let at = 96_000; at < bytes.length; at += 4000) await line[`write${twin}`](bytes, at, 4000);
      await line[`drain${twin}`]();
      expect(performance.now() - startMillis).toBeGreaterThan(1250);
      expect(line.getFramePosition()).toBe(60_000);
      line.close();
      expect(difference(trimSilence(await recording.stop()), bytes)).toBe('');
    });

    it('keeps a loop seamless while the main thread is blocked for a second', async () => {
      const bytes = counting(7001);
      const recording = await server.record();
      const clip = openClip(bytes);
      clip.loop(9);
      await until(() => clip.getFramePosition() > 0);
      block(1000);
      await clip.drain();
      clip.close();
      expect(difference(trimSilence(await recording.stop()), Buffer.concat(Array(10).fill(bytes)))).toBe('');
    });

    it('mixes all lines of a mixer into one stream', async () => {
      await until(() => streams().length <= 1);
      const recording = await server.record();
      const clips = [100, 20, 3].map((value) => openClip(Buffer.from(new Int16Array(24_000).fill(value).buffer)));
      expect(streams()).toHaveLength(1);
      for (const clip of clips) clip.start();
      for (const clip of clips) await clip.drain();
      for (const clip of clips) clip.close();
      expect((await recording.stop()).includes(Buffer.from([123, 0, 123, 0]))).toBe(true);
    });

    it('counts what has been played, not what has been mixed', async () => {
      const recording = await server.record();
      const clip = openClip(counting(48_000));
      clip.start();
      await until(() => clip.getFramePosition() > 12_000);
      const position = clip.getFramePosition();
      await sleep(100); // For parec, which is still far less than the mixer is ahead.
      expect(trimSilence(recording.bytes()).length / 4).toBeGreaterThanOrEqual(position);
      clip.close();
      await recording.stop();
    });
  }
});
