/** A text in which no URL has a user name, a password, a query or a fragment, since any of them may be secret. */
export function withoutUrlSecrets(text: string): string {
  return text.replace(/:\/\/\S+/g, (url) => url.replace(/\/\/[^/]*@/, '//').replace(/[?#].*/, ''));
}

/** A URL or a path, for a message. A path stays as it is. */
export function describeLocation(location: unknown): string {
  const text = String(location);
  const isUrl = typeof location !== 'string' || /^[a-z][a-z\d+.-]+:\/\//i.test(text);
  // A string that was never parsed may have any character in its password.
  return isUrl ? text.replace(/\/\/(?:[^/?#]*|[^/:?#]*:(?!\d+[/?#])[^?]*)@/, '//').replace(/[?#].*/s, '') : text;
}
