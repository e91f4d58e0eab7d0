import type * as JavaParser from 'java-parser';
import type * as Prettier from 'prettier';

export interface Peers {
  parser: typeof JavaParser;
  prettier: typeof Prettier;
}

/** Loads the parser and the formatter, which only those who translate have to install. */
export async function loadPeers(): Promise<Peers> {
  const [parser, prettier] = await Promise.allSettled([import('java-parser'), import('prettier')]);
  if (parser.status === 'fulfilled' && prettier.status === 'fulfilled')
    return { parser: parser.value, prettier: prettier.value };
  const failures = Object.entries({ 'java-parser': parser, prettier }).flatMap(([name, result]) =>
    result.status === 'rejected' ? [{ name, error: result.reason as NodeJS.ErrnoException }] : [],
  );
  const other = failures.find(({ error }) => error.code !== 'ERR_MODULE_NOT_FOUND');
  if (other) throw other.error;
  const names = failures.map(({ name }) => name);
  throw new Error(`translating needs ${names.join(' and ')}: npm install --save-dev ${names.join(' ')}`);
}
