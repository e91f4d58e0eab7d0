import { FileNotFoundException, ResourceProvider } from '@sampled/core';

/** Makes a string a URL relative to the page or worker, as `fetch` does. Core does the fetching. */
export class WebResourceProvider extends ResourceProvider {
  override readonly name = 'web';

  override resolve(location: string): URL | null {
    const base = globalThis.document?.baseURI ?? globalThis.location?.href;
    try {
      return new URL(location, base);
    } catch (cause) {
      // On a server there is no page, and the string may be another provider's path.
      if (!base) return null;
      throw new FileNotFoundException(`${location} (not a URL, nor one relative to this page or worker)`, { cause });
    }
  }
}
