import { System } from 'sampled/java';
import { afterEach, beforeEach, expect, it } from 'vitest';

let saved;
beforeEach(() => {
  saved = [...System.getProperties()];
  System.setProperty('old', '1');
});
afterEach(() => {
  for (const key of ['old', 'new']) System.clearProperty(key);
  for (const [key, value] of saved) System.setProperty(key, value);
});

it.each([
  ['put', (all) => all.put('old', '2'), ['2', null]],
  ['putIfAbsent', (all) => all.putIfAbsent('new', '2'), ['1', '2']],
  ['computeIfAbsent', (all) => all.computeIfAbsent('new', () => '2'), ['1', '2']],
  ['merge', (all) => all.merge('new', '2', (a, b) => a + b), ['1', '2']],
  ['replaceAll', (all) => all.replaceAll((key, value) => (key === 'old' ? '2' : value)), ['2', null]],
  ['remove', (all) => all.remove('old'), [null, null]],
  ['clear', (all) => all.clear(), [null, null]],
])('%s on System.getProperties() changes the system properties', (_, change, expected) => {
  const all = System.getProperties();
  change(all);
  expect([all.getProperty('old'), all.getProperty('new')]).toEqual(expected);
  expect([System.getProperty('old'), System.getProperty('new')]).toEqual(expected);
});
