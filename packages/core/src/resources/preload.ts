import { collect } from '../io/transfer.js';
import { requireNonNull } from '../lang/java-lang.js';
import { type PathObject, pathOrSelf } from '../lang/path-object.js';
import { defaultRegistry } from '../registry/provider-registry.js';
import { runAsync } from '../io/unawaited/calls.js';
import type { Steps } from '../steps/steps.js';
import { preloaded, Resources } from './resources.js';

function* download(location: string | URL): Steps<[href: string, bytes: Int8Array] | null> {
  const resources = new Resources(defaultRegistry);
  const url = resources.toFetchedUrl(location);
  const stream = yield* resources.openInput(location);
  try {
    return url && [url.href, yield* collect(stream, Infinity)];
  } finally {
    stream.close();
  }
}

/**
 * Fetches URLs into memory, so that `Sync` methods can open them. Paths and `file:` URLs need no preloading, and are
 * only checked.
 * @returns a function that frees the memory again.
 * @throws IOException if a URL can't be fetched. None of the URLs is then kept in memory.
 */
export function preload(urls: Iterable<string | URL> | string | URL): Promise<() => void>;
/** This overload also accepts a `File` or a `Path` of `sampled/java`. */
export function preload(urls: Iterable<string | URL | PathObject> | PathObject): Promise<() => void>;
export async function preload(given: Iterable<string | URL | PathObject> | URL | PathObject): Promise<() => void> {
  const urls = pathOrSelf(given);
  const isSingle = typeof urls === 'string' || !(Symbol.iterator in Object(requireNonNull(urls, 'the URLs')));
  const locations = isSingle
    ? [urls as string | URL]
    : [...(urls as Iterable<string | URL>)].map(pathOrSelf<string | URL>);
  const downloads = await Promise.all(locations.map((location) => runAsync(download(location))));
  const entries = downloads.filter((entry) => entry !== null);
  for (const [href, bytes] of entries) preloaded.set(href, bytes);
  return () => {
    for (const [href] of entries) preloaded.delete(href);
  };
}
