import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { projectRoot } from '#support/paths.js';
import { holdAgainstJdk } from '../suite.js';
import { arrays, bitSets, byteBuffers, views } from './buffers.js';
import { lists, maps, queues, sets, sorted, streams } from './collections.js';
import { DATA_DIFFERENCES } from './differences.js';
import {
  bigDecimals,
  bigIntegers,
  casts,
  characters,
  digests,
  durations,
  floats,
  functions,
  ints,
  longs,
  math,
  randoms,
} from './numbers.js';
import { builders, decimalFormats, formats, patterns, strings } from './text.js';

holdAgainstJdk(
  'numbers, text, buffers and collections',
  {
    ints: [ints, 60],
    longs: [longs, 40],
    floats: [floats, 60],
    casts: [casts, 40],
    math: [math, 60],
    functions: [functions, 60],
    characters: [characters, 40],
    randoms: [randoms, 40],
    bigDecimals: [bigDecimals, 60],
    bigIntegers: [bigIntegers, 30],
    durations: [durations, 40],
    digests: [digests, 20],
    formats: [formats, 150],
    decimalFormats: [decimalFormats, 150],
    strings: [strings, 80],
    patterns: [patterns, 150],
    builders: [builders, 50],
    byteBuffers: [byteBuffers, 80],
    views: [views, 50],
    arrays: [arrays, 80],
    bitSets: [bitSets, 30],
    lists: [lists, 60],
    queues: [queues, 60],
    maps: [maps, 100],
    sets: [sets, 40],
    sorted: [sorted, 60],
    streams: [streams, 100],
  },
  DATA_DIFFERENCES,
);

it('lists the same differences as docs/java/data.md', () => {
  const page = readFileSync(join(projectRoot, 'docs/java/data.md'), 'utf8');
  const rows = page.split('## Differences from the JDK')[1].match(/^\|.*/gm).slice(2);
  expect(rows.map((row) => row.split('|')[1].trim())).toEqual(DATA_DIFFERENCES.map(({ name }) => name));
});
