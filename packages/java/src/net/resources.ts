import { BufferedInputStream, type InputStream, System } from '@sampled/core';
import { requireNonNull } from '@sampled/core/internal';
import { fs, hasFiles } from '@sampled/providers-node/files';
import { pageUrl } from '../io/path-syntax.js';
import { fileUrlOf, WebUrl } from './locations.js';
import { quotePath } from './uri-parts.js';
import { JavaUrl } from './url.js';
import { LazyUrlStream } from './url-streams.js';

const foldersOf = (packageName: string): string[] => packageName.split('.').filter(Boolean);

/** The folder that stands for Java's class path. */
function rootOf(moduleUrl: string | URL, packageName: string): URL {
  const chosen = System.getProperty('java.class.path');
  if (chosen) return new WebUrl(fileUrlOf(chosen).replace(/\/?$/, '/'));
  // A module's URL says nothing about a site: a bundler serves it from one folder in development, and another later.
  if (!hasFiles()) return new WebUrl('.', pageUrl());
  let root = new WebUrl('.', requireNonNull(moduleUrl, 'import.meta.url'));
  // A bundle, or a file that was translated without its folders, is not as deep as its package.
  for (const folder of foldersOf(packageName).reverse()) {
    if (!root.pathname.endsWith(`/${encodeURI(folder)}/`)) break;
    root = new WebUrl('..', root);
  }
  return root;
}

function locate(name: string, moduleUrl: string | URL, packageName: string, from: string | null): URL | null {
  const isAbsolute = requireNonNull(name, 'the name').startsWith('/');
  if (isAbsolute && from === null) return null;
  const path = [...foldersOf(isAbsolute ? '' : (from ?? '')), name.replace(/^\/+/, '')].join('/');
  const url = new WebUrl(`./${quotePath(path)}`, rootOf(moduleUrl, packageName));
  return url.protocol === 'file:' && hasFiles() && !fs.existsSync(url) ? null : url;
}

/**
 * Java's `getClass().getResource(name)`. It returns the URL of a file, or null if the file is missing. A name that
 * starts with a slash is relative to the root of the class path, and any other name to the package's folder below that
 * root. The root is the folder that holds the module's package, or in a browser the folder of the page. The property
 * `java.class.path` names another folder. In a browser a missing file can't be detected without a request, so it fails
 * only when you open the URL.
 * @param moduleUrl - pass `import.meta.url`.
 */
export function getResource(name: string, moduleUrl: string | URL): JavaUrl | null;
/**
 * Finds a resource for a module that was in a Java package, and so is in a folder below the root of the class path.
 * @param packageName - the Java package of the calling module, such as `com.example`.
 * @param from - the package of the class that Java asks, if that is another one. Pass null if Java asks a class loader,
 * whose names are relative to the root and have no leading slash.
 */
export function getResource(
  name: string,
  moduleUrl: string | URL,
  packageName?: string,
  from?: string | null,
): JavaUrl | null;
export function getResource(
  name: string,
  moduleUrl: string | URL,
  packageName = '',
  from: string | null = packageName,
): JavaUrl | null {
  const url = locate(name, moduleUrl, packageName, from);
  return url && new JavaUrl(url.href);
}

/**
 * Opens the file that `getResource` finds with the same arguments, as a stream that supports `mark`. In a browser, the
 * first read makes the request.
 */
export function getResourceAsStream(name: string, moduleUrl: string | URL): InputStream | null;
/** Opens a resource for a module that was in a Java package. The arguments are those of `getResource`. */
export function getResourceAsStream(
  name: string,
  moduleUrl: string | URL,
  packageName?: string,
  from?: string | null,
): InputStream | null;
export function getResourceAsStream(
  name: string,
  moduleUrl: string | URL,
  packageName = '',
  from: string | null = packageName,
): InputStream | null {
  const url = locate(name, moduleUrl, packageName, from);
  return url && new BufferedInputStream(new LazyUrlStream(url));
}
