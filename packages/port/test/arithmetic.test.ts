import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { Workshop } from './workshop.js';
import { cases, programOf } from './random-arithmetic.js';

describeWith(['java', 'javac'], 'random arithmetic', () => {
  const workshop = new Workshop(scratchFolder());

  // A JVM for each case would take minutes, so the cases are drawn at once. A failure names its case in place of shrinking.
  it('gives what the JDK gives, and compiles', { timeout: 600_000 }, async () => {
    const samples = fc.sample(cases, Number(process.env.SAMPLED_PORT_CASES ?? 400));
    const [path, inputs] = [join(workshop.folder, 'Arithmetic.java'), join(workshop.folder, 'inputs')];
    writeFileSync(path, programOf('Arithmetic', samples));
    mkdirSync(inputs);
    const program = await workshop.translate(path);
    await workshop.javac([program]);
    const [jdk, ours] = [await workshop.runOnJdk(program, inputs), await workshop.runOnNode(program, inputs)];
    const [expected, actual] = [jdk, ours].map(({ stdout }) => stdout.trimEnd().split('\n'));
    const differences = expected.flatMap((line, index) =>
      line === actual[index]
        ? []
        : [`${samples[index >> 1].body} with ${samples[index >> 1].calls[index & 1]}: ${actual[index]}, not ${line}`],
    );

    expect(expected).toHaveLength(2 * samples.length);
    expect([program.problems, ours.stderr, differences]).toEqual([[], '', []]);
    expect(workshop.compile([program])(program)).toEqual([]);
  });
});
