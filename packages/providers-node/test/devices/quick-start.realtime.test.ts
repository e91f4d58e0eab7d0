import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { AudioFormat, AudioSystem, Clip, getTimeline, Speaker, System } from 'sampled';
import { afterEach, beforeAll, describe, expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { PIPEWIRE_NEEDS, Recording, SOUND_SERVER_NEEDS, trimSilence, until } from '#support/sound-server.js';
import { counting, difference, eventsOf, FORMAT, mixerNamed, openClip, useSoundServer } from './support.js';

/** 1, 2, 3… on one channel, and silence on the other. */
const ramp = (frameCount, channel) =>
  new Uint8Array(new Int16Array(2 * frameCount).map((_, i) => (i % 2 === channel ? 1 + (i >> 1) : 0)).buffer);
const channelOf = (bytes, channel) =>
  [...new Int16Array(Uint8Array.from(bytes).buffer)].filter((_, i) => i % 2 === channel);

/** Each stretch of a channel that counts up by one, as [first, last]. */
function runsOf(samples) {
  const runs = [];
  samples.forEach((sample, i) => {
    if (sample !== 0 && sample === samples[i - 1] + 1 && sample > 1) runs.at(-1)[1] = sample;
    else if (sample !== 0) runs.push([sample, sample]);
  });
  return runs;
}

afterEach(() => AudioSystem.getMixer(null).close());

for (const [kind, needs] of [
  ['PulseAudio', []],
  ['PipeWire', PIPEWIRE_NEEDS],
]) {
  describeWith([...SOUND_SERVER_NEEDS, ...needs], `the default latency on ${kind}`, () => {
    const server = useSoundServer(kind);
    // The mixer of an earlier server lingers until it learns that its server has gone.
    beforeAll(() => sleep(100));

    it('starts, restarts and stops sounds whole, over music that stays exact', async () => {
      const [music, sound, long] = [openClip(ramp(24_000, 0)), openClip(ramp(1500, 1)), openClip(ramp(30_000, 1))];
      const recording = await server.record();
      await sleep(200);
      music.loop(Clip.LOOP_CONTINUOUSLY);
      for (let i = 0; i < 10; i++) {
        await sleep(40 + i);
        sound.setFramePosition(0);
        sound.start();
        await sound.drain();
      }
      const events = [];
      long.addLineListener((event) => events.push(event.getFramePosition()));
      long.start();
      await sleep(100);
      long.stop();
      await until(() => events.length === 2);
      const heard = await recording.stop();
      expect(runsOf(channelOf(heard, 1))).toEqual([...Array(10).fill([1, 1500]), [1, events[1]]]);
      const loops = runsOf(channelOf(heard, 0));
      expect(loops).toEqual([...Array(loops.length - 1).fill([1, 24_000]), [1, expect.any(Number)]]);
      expect(channelOf(trimSilence(heard), 0)).not.toContain(0);
    });
  });
}

describeWith(SOUND_SERVER_NEEDS, 'believing the server', () => {
  const server = useSoundServer();
  const folder = scratchFolder();
  const streams = (kind = 'sink-inputs') =>
    JSON.parse(server.pactl('--format=json', 'list', kind)).filter(({ driver }) => driver === 'protocol-native.c');
  const addSink = (name, format) =>
    server.pactl(
      'load-module',
      'module-null-sink',
      `sink_name=${name} ${format} norewinds=1 sink_properties=device.description=${name}`,
    );
  beforeAll(() => sleep(100));

  it('lets no start past a stream that the user has muted', async () => {
    const clip = openClip(counting(4800));
    const main = streams().find(({ properties }) => properties['media.name'] === 'Playback');
    server.pactl('set-sink-input-mute', String(main.index), '1');
    const recording = await server.record();
    clip.start();
    await clip.drain();
    expect(trimSilence(await recording.stop()).length).toBe(0);
    server.pactl('set-sink-input-mute', String(main.index), '0');
  });

  it('answers calls while the sink is suspended, and loses nothing', async () => {
    const bytes = counting(4800);
    const clip = openClip(bytes);
    const events = eventsOf(clip);
    const recording = await server.record();
    server.pactl('suspend-sink', 'sink_a', '1');
    clip.start();
    await sleep(300);
    expect(events).not.toContain('Stop');
    server.pactl('suspend-sink', 'sink_a', '0');
    await clip.drain();
    expect(difference(trimSilence(await recording.stop()), bytes)).toBe('');
  });

  it("uses a device's own speakers", async () => {
    addSink('odd', 'channels=3 rate=48000 channel_map=front-left,lfe,front-right');
    const recording = await server.record('odd.monitor', { channels: 3, channelMap: 'front-left,front-right,lfe' });
    const channelMask = Speaker.FRONT_LEFT | Speaker.FRONT_RIGHT | Speaker.LOW_FREQUENCY;
    const format = new AudioFormat(AudioFormat.Encoding.PCM_SIGNED, 48_000, 16, 3, 6, 48_000, false, { channelMask });
    const bytes = counting(3000);
    const clip = AudioSystem.getClip(mixerNamed('odd'));
    clip.open(format, bytes, 0, bytes.length);
    clip.start();
    await clip.drain();
    clip.close();
    expect(difference(trimSilence(await recording.stop(), 6), bytes)).toBe('');
  });

  describe.each(['', '100'])('with the latency set to "%s"', (latencyMillis) => {
    it('takes on the format of the device that it is moved to, and plays on', async () => {
      await until(() => streams().length === 0);
      System.setProperty('sampled.latencyMillis', latencyMillis);
      const module = addSink('headset', 'rate=16000 channels=1');
      server.pactl('set-default-sink', 'headset');
      const bytes = counting(4800);
      const [music, clip] = [openClip(new Uint8Array(4800)), openClip(bytes)];
      music.loop(Clip.LOOP_CONTINUOUSLY);
      const timeline = getTimeline(music);
      expect(timeline.getFrameRate()).toBe(16_000);

      server.pactl('set-default-sink', 'sink_a');
      await until(() => timeline.getFramePosition() && timeline.getFrameRate() === 48_000);
      const recording = await server.record();
      clip.start();
      await clip.drain();
      expect(difference(trimSilence(await recording.stop()), bytes)).toBe('');
      expect(music.isRunning()).toBe(true);
      server.pactl('unload-module', module);
      System.clearProperty('sampled.latencyMillis');
    });
  });

  it.each(['', '40'])(
    'feeds a device that takes 128 ms at a time from a small line, with the latency set to "%s"',
    async (millis) => {
      await until(() => streams().length === 0);
      System.setProperty('sampled.latencyMillis', millis);
      const fifo = join(folder, `slow${millis}`);
      const module = server.pactl(
        'load-module',
        'module-pipe-sink',
        `sink_name=slow file=${fifo} format=s16le rate=16000 channels=1 use_system_clock_for_timing=yes sink_properties=device.description=Slow`,
      );
      const device = new Recording(server.spawn('cat', [fifo]));
      const line = AudioSystem.getSourceDataLine(null, mixerNamed('Slow'));
      line.open(new AudioFormat(16_000, 16, 1, true, false), 2048);
      line.start();
      const bytes = Buffer.alloc(32_000, 1);
      for (let at = 0; at < bytes.length; at += 1000) await line.write(bytes, at, 1000);
      await line.drain();
      line.close();
      expect(difference(trimSilence(await device.stop(), 2), bytes)).toBe('');
      server.pactl('unload-module', module);
      System.clearProperty('sampled.latencyMillis');
    },
  );

  it('records in the format of the microphone that it is moved to', async () => {
    addSink('narrow', 'rate=16000 channels=1');
    server.pactl('set-default-source', 'narrow.monitor');
    const line = AudioSystem.getTargetDataLine(FORMAT);
    line.open(FORMAT, 30 * 192_000);
    line.start();
    server.pactl('set-default-source', 'mic_a');
    await until(() => streams('source-outputs').some((stream) => /2ch 48000Hz/.test(stream.sample_specification)));
    await sleep(200);
    const bytes = counting(9600);
    await server.play(bytes);
    const heard = new Uint8Array(line.available() + 48_000);
    line.readSync(heard, 0, heard.length);
    expect(difference(trimSilence(heard), bytes)).toBe('');
  });
});
