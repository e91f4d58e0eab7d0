import { AREAS, DIFFERENCES } from './differences/index.js';
import { KINDS } from './programs/index.js';
import { holdAgainstJdk } from './suite.js';

const withoutLines = DIFFERENCES.filter((difference) => !AREAS.Lines.includes(difference));

holdAgainstJdk('The audio classes', KINDS, withoutLines, { allowed: DIFFERENCES, defaultScale: 0.5, agreedShare: 0 });
