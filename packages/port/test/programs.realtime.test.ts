import { afterAll, beforeAll } from 'vitest';
import { describeWith } from '#support/needs.js';
import { SOUND_SERVER_NEEDS, startSoundServer } from '#support/sound-server.js';
import { holdAgainstJdk, needsDevice, ownPrograms } from './harness.js';

describeWith(['java', 'javac', ...SOUND_SERVER_NEEDS], 'audio programs that need a device', () => {
  let server;
  beforeAll(async () => {
    server = await startSoundServer();
  });
  afterAll(() => server?.stop());

  holdAgainstJdk(ownPrograms().filter(needsDevice), { environment: () => server.env });
});
