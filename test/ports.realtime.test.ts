// The Java programs in examples/ports and their ports, each run for real against a private sound server.
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { lapsesOf, original, port, prepare, translationOf } from '#support/ports/programs.js';
import { emulator, gameSound, phoneBridge, player, RATE, recorder } from '#support/ports/scenes.js';
import { SOUND_SERVER_NEEDS, startSoundServer } from '#support/sound-server.js';

const between = (low, high) => expect.toSatisfy((value) => value >= low && value <= high, `from ${low} to ${high}`);
const near = (value, tolerance) => between(value - tolerance, value + tolerance);

/** For each program its scene, what both versions must give, and what only one of them gives. */
const ports = {
  'game-sound': {
    scene: gameSound,
    both: {
      stdout: '100% on voice 0\n50% on voice 1\n25% on voice 2\n100% on voice -1\n0% on voice 0\n12% on voice 1\n',
      peakVolume: near(1 + 0.5 + 0.25, 0.001),
      lastVolume: near(0.125, 0.001),
    },
    // A Clip of the JDK's often stops running with up to a second still in its buffer, which the program then cuts off.
    ours: { totalVolume: near(1 + 0.5 + 0.25 + 0 + 0.125, 0.005) },
  },
  emulator: {
    scene: emulator,
    // Unpaced, the 1.5 seconds of sound would be made in a few milliseconds.
    both: { frameCount: 1.5 * RATE, millis: between(1000, Infinity) },
    same: ['soundHash'],
  },
  recorder: {
    scene: recorder,
    both: {
      stdout: expect.stringMatching(/^PCM_SIGNED 48000.0 Hz, 16 bit, stereo, 4 bytes\/frame, little-endian\n/),
      frameCount: between(0.75 * RATE, 5 * RATE),
      stretches: [expect.toSatisfy(([first, last]) => last - first > 0.5 * RATE, 'half a second without a break')],
      unstatedFrames: 0,
    },
    java: { headerBytes: 44 },
    ours: { headerBytes: 80 },
  },
  player: {
    scene: player,
    both: {
      stdout: 'Ended at 4000 ms\n',
      // Nothing is lost or repeated at the pause, and the seek lands on its frame.
      stretches: [
        [1, between(0.8 * RATE, 3 * RATE)],
        [3.5 * RATE + 1, 4 * RATE],
      ],
      pauseSeconds: between(0.3, Infinity),
    },
  },
  'phone-bridge': {
    scene: phoneBridge,
    both: { stdout: 'Sent 100 packets\n', wasLive: true, seconds: between(1.5, 2.01), voice: near(1, 0.1) },
    java: { alias: between(0.5, 1) },
    ours: { alias: between(0, 0.02) },
  },
};

describeWith(['java', 'javac', 'sox', ...SOUND_SERVER_NEEDS], 'the ports that need a device', () => {
  const stage = { folder: scratchFolder(), server: undefined };
  const cleanEnd = { status: 0, stderr: '' };

  beforeAll(async () => {
    await prepare(stage.folder, Object.keys(ports));
    stage.server = await startSoundServer();
  });
  afterAll(() => stage.server?.stop());

  const javaRuns = {};
  const onJava = (name) => (javaRuns[name] ??= ports[name].scene(original(stage.folder, name), stage));
  const onNode = (name, source?) => ports[name].scene(port(stage.folder, name, source), stage);
  const without = (name, call) => lapsesOf(name).find(({ lapse }) => lapse.startsWith(call)).source;

  async function expectAsInJava(name, source?) {
    const { both, ours, same = [] } = ports[name];
    const java = await onJava(name);
    const result = await onNode(name, source);
    expect(result).toMatchObject({ ...cleanEnd, ...both, ...ours });
    for (const key of same) expect(result[key]).toBe(java[key]);
  }

  describe.each(Object.keys(ports))('%s', (name) => {
    // The JDK's lines sometimes drop sound on their way through ALSA.
    it('does its job on the JDK', { retry: 4 }, async () => {
      delete javaRuns[name];
      expect(await onJava(name)).toMatchObject({ ...cleanEnd, ...ports[name].both, ...ports[name].java });
    });

    it('does the same as a port', () => expectAsInJava(name));

    it('does the same when translated', async () => expectAsInJava(name, await translationOf(name)));
  });

  describe('a forgotten await', () => {
    it.each([
      ['emulator', 'line.write('],
      ['emulator', 'line.drain('],
      ['phone-bridge', 'output.write('],
    ])('is harmless in %s before %s…)', (name, call) => expectAsInJava(name, without(name, call)));

    it.each([
      ['recorder', 'Thread.sleep(', 'Is an `await` missing?'],
      ['recorder', 'AudioSystem.write(', 'await AudioSystem.write('],
      ['player', 'Thread.sleep(10', 'none was awaited'],
      ['player', 'line.write(', 'await line.write('],
      ['phone-bridge', 'mic.read(', 'await line.read('],
      ['phone-bridge', 'ulaw.readNBytes(', 'await stream.readNBytes('],
    ])('is loud in %s before %s…)', async (name, call, message) => {
      expect((await onNode(name, without(name, call))).stderr).toContain(message);
    });
  });
});
