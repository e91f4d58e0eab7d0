import { AudioSystem, System } from 'sampled';
import { afterAll, beforeAll, describe, it } from 'vitest';
import { lineCasesFor, type LineHost } from '#support/line-suite/index.js';
import { describeWith } from '#support/needs.js';
import { SOUND_SERVER_NEEDS } from '#support/sound-server.js';
import { useSoundServer } from './support.js';

describeWith(SOUND_SERVER_NEEDS, 'the line suite', () => {
  const server = useSoundServer();

  describe.each([
    ['pulseaudio', ''],
    ['node-web-audio-api', '200'],
  ])('on %s', (system, latencyMillis) => {
    const host: LineHost = {
      mixer: undefined,
      async record() {
        const recording = await server.record();
        return { stop: async () => new Int16Array(Uint8Array.from(await recording.stop(100)).buffer) };
      },
      feed: (samples) => server.play(new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength)),
    };
    beforeAll(() => {
      System.setProperty('sampled.devices', system);
      System.setProperty('sampled.latencyMillis', latencyMillis);
      host.mixer = AudioSystem.getMixer(null);
    });
    afterAll(() => host.mixer.close());

    for (const { name, run } of lineCasesFor({ record: true, feed: true, canBlock: true })) it(name, () => run(host));
  });
});
