import { BufferedInputStream, type InputStream } from '@sampled/core';
import { requireNonNull } from '@sampled/core/internal';
import { fs, hasFiles } from '@sampled/providers-node/files';
import { WebUrl } from './locations.js';
import { quotePath } from './uri-parts.js';
import { JavaUrl } from './url.js';
import { LazyUrlStream } from './url-streams.js';

function locate(name: string, moduleUrl: string | URL): URL | null {
  const relative = quotePath(requireNonNull(name, 'the name').replace(/^\/+/, ''));
  const url = new WebUrl(`./${relative}`, requireNonNull(moduleUrl, 'import.meta.url'));
  return url.protocol === 'file:' && hasFiles() && !fs.existsSync(url) ? null : url;
}

/**
 * Java's `getClass().getResource(name)`. It returns the URL of a file in or below the module's folder, or null if the
 * file is missing. `name` may start with a slash. In a browser a missing file can't be detected without a request, so
 * it fails only when you open the URL.
 * @param moduleUrl - pass `import.meta.url`.
 */
export function getResource(name: string, moduleUrl: string | URL): JavaUrl | null {
  const url = locate(name, moduleUrl);
  return url && new JavaUrl(url.href);
}

/**
 * Opens the file that `getResource` finds, as a stream that supports `mark`. In a browser, the first read makes the
 * request.
 * @param moduleUrl - pass `import.meta.url`.
 */
export function getResourceAsStream(name: string, moduleUrl: string | URL): InputStream | null {
  const url = locate(name, moduleUrl);
  return url && new BufferedInputStream(new LazyUrlStream(url));
}
