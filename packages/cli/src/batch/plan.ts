import { basename, extname, join } from 'node:path';
import { unescape } from 'node:querystring';
import { UsageError } from '../command.js';
import { isUrl, nameOf } from '../input.js';
import type { Job } from './job.js';

const ignoresCase = ['darwin', 'win32'].includes(process.platform);

function fileNameOf(operand: string): string {
  const path = isUrl(operand) && URL.canParse(operand) ? unescape(new URL(operand).pathname) : operand;
  const name = basename(path);
  if (['', '.', '..'].includes(name) || operand === '-') {
    throw new UsageError(`${nameOf(operand)} has no file name to give its output`);
  }
  return name;
}

/**
 * Gives each input the output of the same name in `folder`.
 * @param extension - replaces each input's own.
 * @throws UsageError if two inputs would share an output.
 */
export function planJobs(operands: string[], folder: string, extension: string | undefined): Job[] {
  const sourcesByName = new Map<string, string>();
  return operands.map((source) => {
    const own = fileNameOf(source);
    const name = extension === undefined ? own : `${basename(own, extname(own))}.${extension}`;
    // Alone, a name such as "-" would mean something else.
    const target = join(folder, name).replace(/^-$/, './-');
    const key = ignoresCase ? name.normalize().toLowerCase() : name;
    const rival = sourcesByName.get(key);
    if (rival !== undefined) {
      throw new UsageError(`${nameOf(rival)} and ${nameOf(source)} would both be written to ${target}`);
    }
    sourcesByName.set(key, source);
    return { source, target };
  });
}
