// Rewrites the table of signatures: `npm run port-table`. Run it after a class of sampled/java has changed.
import { writeFileSync } from 'node:fs';
import { buildTable } from './build.js';

writeFileSync(new URL('../src/library/table.json', import.meta.url), `${JSON.stringify(buildTable(), null, 1)}\n`);
