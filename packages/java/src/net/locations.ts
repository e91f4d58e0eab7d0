import { hasFiles, urls } from '@sampled/providers-node/files';
import { pageUrl } from '../io/path-syntax.js';

/** JavaScript's own URL, under a name that Java's doesn't hide. */
export const WebUrl: typeof URL = URL;

/** The address of a path: a `file:` URL on Node, and one relative to the page in a browser. */
export function fileUrlOf(path: string): string {
  return hasFiles() ? urls.pathToFileURL(path).href : new URL(path, pageUrl()).href;
}
