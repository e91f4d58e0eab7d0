import { format, resolveConfig } from 'prettier';
import { LIMITS_TABLE } from './limits.js';
import { SETTINGS_TABLE } from './settings.js';

/** The page of the manual that has the tables. */
export const PAGE = new URL('../../docs/properties.md', import.meta.url);

function markdownOf([heading, ...rows]: string[][]): string {
  return [heading, heading.map(() => '-'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}

/** The page's text with today's tables. Each replaces the table that has the same first heading. */
export async function withCurrentTables(text: string): Promise<string> {
  for (const table of [SETTINGS_TABLE, LIMITS_TABLE]) {
    const [[firstHeading]] = table;
    const old = new RegExp(`^\\| ${firstHeading} .*\\n(\\|.*\\n)*`, 'm');
    if (!old.test(text)) throw new Error(`The page has no table that starts with "${firstHeading}"`);
    text = text.replace(old, () => markdownOf(table));
  }
  return format(text, { ...(await resolveConfig(PAGE)), parser: 'markdown' });
}
