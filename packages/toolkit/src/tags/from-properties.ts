import { type Tags, TEXT_KEYS } from './tags.js';

/** The tags among a file's properties, or among those of an AudioFileOutput, which has checked them. */
export function tagsFromProperties(properties: ReadonlyMap<string, unknown>): Tags {
  const keys: string[] = [...TEXT_KEYS, 'picture'];
  return Object.fromEntries([...properties].filter(([key]) => keys.includes(key)));
}
