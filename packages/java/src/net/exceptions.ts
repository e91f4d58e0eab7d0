import { Exception, IOException } from '@sampled/core';

/** A text is not a valid URL, or its protocol is unknown. */
export class MalformedURLException extends IOException {
  /** @internal */
  static override readonly javaName: string = 'java.net.MalformedURLException';
  override name = 'MalformedURLException';
}

/** A text is not a valid URI. */
export class URISyntaxException extends Exception {
  /** @internal */
  static override readonly javaName: string = 'java.net.URISyntaxException';
  override name = 'URISyntaxException';
}
