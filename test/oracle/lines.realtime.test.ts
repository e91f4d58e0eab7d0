import { beforeAll, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { SOUND_SERVER_NEEDS } from '#support/sound-server.js';
import { lines } from './differences/lines.js';
import { checkExample } from './examples.js';
import { runWithSound } from './jdk.js';

describeWith(['java', 'javac', ...SOUND_SERVER_NEEDS], "the JDK's lines, playing", () => {
  const folder = scratchFolder();
  let outcomes;
  beforeAll(async () => {
    outcomes = await runWithSound(
      lines.map(({ example }) => example),
      folder,
    );
  });

  for (const [index, difference] of lines.entries()) {
    it(`differ as listed: ${difference.name}`, () => checkExample(difference, outcomes[index], folder));
  }
});
