// Rewrites the manual's tables of settings and limits from the values in the code.
import { readFileSync, writeFileSync } from 'node:fs';
import { PAGE, withCurrentTables } from './page.js';

writeFileSync(PAGE, await withCurrentTables(readFileSync(PAGE, 'utf8')));
