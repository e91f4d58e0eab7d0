import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FileOutputStream } from '@sampled/providers-node';
import { isFile, openBytes, sourceOf } from './input.js';

/** The operand's file. A pipe or a URL is first copied to a temporary one, which lasts until the process ends. */
export async function asFile(operand: string): Promise<string | URL> {
  const source = sourceOf(operand);
  if (isFile(source)) return source;
  const bytes = await openBytes(source);
  try {
    const folder = mkdtempSync(join(tmpdir(), 'sampled-'));
    process.prependListener('exit', () => rmSync(folder, { recursive: true, force: true }));
    const path = join(folder, 'input');
    const copy = new FileOutputStream(path);
    await bytes.transferTo(copy).finally(() => copy.close());
    return path;
  } finally {
    bytes.close();
  }
}
