import { resolve } from 'node:path';
import { describeWith } from '#support/needs.js';
import { projectRoot } from '#support/paths.js';
import { holdAgainstJdk, needsDevice, ownPrograms, programsIn } from './harness.js';

describeWith(['java', 'javac'], 'audio programs', () =>
  holdAgainstJdk(ownPrograms().filter((path) => !needsDevice(path))),
);

describeWith(['java', 'javac', '../shared/java-programs'], 'the sample programs', () => {
  const folder = resolve(projectRoot, '../shared/java-programs');
  holdAgainstJdk(programsIn(folder), { inputsFrom: folder });
});
