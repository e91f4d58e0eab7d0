import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { PAGE, withCurrentTables } from '../scripts/settings-table/page.js';

const page = readFileSync(PAGE, 'utf8');

it('the manual has the settings and limits of the code, as `npm run settings-table` writes them', async () => {
  expect(page).toBe(await withCurrentTables(page));
});

it('a wrong figure in either table is corrected', async () => {
  const wrong = page.replace('| 1 GiB ', '| 7 GiB ').replace('| 1,024 ', '| 1,025 ');
  expect([wrong.includes('7 GiB'), wrong.includes('1,025')]).toEqual([true, true]);
  expect(await withCurrentTables(wrong)).toBe(page);
});
