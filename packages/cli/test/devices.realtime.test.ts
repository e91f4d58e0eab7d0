import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AudioFileFormat, AudioFormat, AudioSystem } from 'sampled';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { sha256, streamOf } from '#support/audio.js';
import { describeWith } from '#support/needs.js';
import { distFolder, scratchFolder } from '#support/paths.js';
import { SOUND_SERVER_NEEDS, SoundServer, trimSilence, until } from '#support/sound-server.js';
import { describeMeter } from '../src/devices/meter.js';

const folder = scratchFolder();
const at = (name) => join(folder, name);
const format = new AudioFormat(48_000, 16, 2, true, false);
const sound = new Uint8Array(Int16Array.from({ length: 72_000 }, (_, i) => 1 + (i % 16_384)).buffer);

describe('the meter', () => {
  it('shows the position and the level', () => {
    expect(describeMeter(61.24, 90, 10 ** -1.5)).toBe(`1:01.2 / 1:30.0  ${'█'.repeat(15)}${'░'.repeat(15)} -30 dB`);
    expect(describeMeter(0, undefined, 0)).toBe(`0:00.0  ${'░'.repeat(30)}  -∞ dB`);
  });
});

describeWith(SOUND_SERVER_NEEDS, 'the device commands', () => {
  const server = new SoundServer();
  beforeAll(async () => {
    await server.start();
    await AudioSystem.write(streamOf(sound, format), AudioFileFormat.Type.WAVE, at('in.wav'));
  });
  afterAll(() => server.stop());

  function start(args: string[], env = {}, nodeArgs = []) {
    const SAMPLED_OPTS = '-Dsampled.latencyMillis=300 -Dsampled.devices=pulseaudio';
    const child = server.spawn(process.execPath, [...nodeArgs, join(distFolder, 'cli.js'), ...args], {
      SAMPLED_OPTS,
      ...env,
    });
    const printed = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (printed[name] += text));
    return { child, ended: once(child, 'close').then(([status]) => ({ status, ...printed })) };
  }
  const sampled = (...args: string[]) => start(args).ended;
  const silentSuccess = { status: 0, stdout: '', stderr: '' };

  async function startRecording(name: string) {
    const command = start(['record', at(name)]);
    await until(() => existsSync(at(name))); // By then the line has started.
    await server.play(sound);
    return command;
  }

  async function expectRecorded(name: string) {
    const stream = await AudioSystem.getAudioInputStream(at(name));
    const bytes = await stream.readAllBytes();
    expect(stream.getFrameLength()).toBe(bytes.length / 4);
    expect(sha256(trimSilence(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length)))).toBe(sha256(sound));
    const file = readFileSync(at(name));
    expect(file.readUInt32LE(4)).toBe(file.length - 8);
  }

  it('lists the devices', async () => {
    const { stdout } = await sampled('devices');
    expect(stdout).toMatch(/^Default Audio Device +play record .*\nSink-A +play +Plays to sink_a\n/);
    expect(JSON.parse((await sampled('devices', '--json')).stdout)[4]).toMatchObject({
      name: 'Mic-B',
      plays: false,
      records: true,
    });
  });

  it('plays files bit for bit, on the device that is named', async () => {
    const recording = await server.record('sink_b.monitor');
    expect(await sampled('play', at('in.wav'), '--device', 'sink-b', '--start', '0.25')).toEqual(silentSuccess);
    expect(sha256(trimSilence(await recording.stop()))).toBe(sha256(sound.subarray(48_000)));
  });

  it('plays standard input, with position and level on a terminal', async () => {
    const asTerminal = ['--import', 'data:text/javascript,process.stderr.isTTY=true'];
    const { child, ended } = start(['play', '-'], { TERM: 'xterm' }, asTerminal);
    child.stdin.end(readFileSync(at('in.wav')));
    expect(await ended).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/0:00\.[1-7] \/ 0:00\.8 +█+░+ +-\d+ dB/),
    });
  });

  it('records for as long as asked, in the format asked', async () => {
    const options = ['--seconds', '0.3', '--rate', '16000', '--channels', '1', '--bits', '24', '-d', 'Mic-B'];
    expect(await sampled('record', at('short.wav'), ...options)).toEqual(silentSuccess);
    const file = await AudioSystem.getAudioFileFormat(at('short.wav'));
    expect(String(file.getFormat())).toMatch(/^PCM_SIGNED 16000.0 Hz, 24 bit, mono/);
    expect(file.getFrameLength()).toBe(4800);
  });

  it('leaves a complete file at Ctrl-C', async () => {
    const { child, ended } = await startRecording('stopped.wav');
    child.kill('SIGINT');
    expect(await ended).toEqual(silentSuccess);
    await expectRecorded('stopped.wav');
  });

  it('keeps what it has recorded when the file can grow no more', async () => {
    const command = [
      '-c',
      'trap "" XFSZ; ulimit -f 64; exec "$@"',
      'bash',
      process.execPath,
      join(distFolder, 'cli.js'),
    ];
    expect(await once(server.spawn('bash', [...command, 'record', at('full.wav')]), 'close')).toEqual([1, null]);
    const stream = await AudioSystem.getAudioInputStream(at('full.wav'));
    expect((await stream.readAllBytes()).length).toBeGreaterThan(60_000);
  });

  it.each([
    [['play', at('in.wav'), '-d', 'sink'], 'more than one device matches "sink": choose from "Sink-A", "Sink-B"'],
    [['play', at('in.wav'), '-d', 'Mic-A'], 'no suitable device matches "Mic-A"'],
    [['play', at('missing.wav')], 'No such file'],
  ])('refuses %j', async (args, message) => {
    expect(await sampled(...args)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  });

  it.each([[['devices']], [['play', at('in.wav')]], [['record', at('never.wav')]]])(
    'says what was tried: %j',
    async (args) => {
      const result = await start(args, { PULSE_SERVER: at('none') }).ended;
      expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining(`${at('none')}: no such socket`) });
    },
  );

  it('keeps the recording, and fails, when the server dies', async () => {
    const recorder = await startRecording('cut.wav');
    const monitor = await server.record('sink_b.monitor');
    const player = start(['play', '-d', 'Sink-B', ...Array(20).fill(at('in.wav'))]);
    await until(() => trimSilence(monitor.bytes()).length > 0);
    await server.kill();
    expect(await recorder.ended).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('the microphone has gone'),
    });
    expect((await player.ended).status).toBe(1);
    await expectRecorded('cut.wav');
  });
});
