import { expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import table from '../src/library/table.json';
import { buildTable } from '../table/build.js';

describeWith(['javap'], 'the table of signatures', () => {
  it('is what javap and our declarations give today (npm run port-table rewrites it)', { timeout: 600_000 }, () => {
    expect(JSON.parse(JSON.stringify(buildTable()))).toEqual(table);
  });
});
