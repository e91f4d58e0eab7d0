import { join } from 'node:path';
import { describeWith } from '#support/needs.js';
import { holdAgainstJdk, programsIn } from './harness.js';

describeWith(['java', 'javac'], "Java's language", () =>
  holdAgainstJdk(programsIn(join(import.meta.dirname, 'language'))),
);
