// The tests of examples/ports run these translations beside the hand-written ports.
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { projectRoot, scratchFolder } from '#support/paths.js';
import { programsIn } from './harness.js';
import { Workshop } from './workshop.js';

const workshop = new Workshop(scratchFolder());

it('translates the Java originals of the examples into code that compiles', async () => {
  const programs = [];
  for (const folder of programsIn(join(projectRoot, 'examples/ports'))) programs.push(await workshop.translate(folder));
  const complaintsAbout = workshop.compile(programs);
  expect(programs.length).toBeGreaterThanOrEqual(6);
  expect(programs.flatMap((program) => [...program.problems, ...complaintsAbout(program)])).toEqual([]);
});
