import { Exception, IOException } from '@sampled/core';

/** A text is no URL, or its protocol is unknown. */
export class MalformedURLException extends IOException {
  /** @internal */
  static override readonly javaName: string = 'java.net.MalformedURLException';
  override name = 'MalformedURLException';
}

/** A text is no URI. */
export class URISyntaxException extends Exception {
  /** @internal */
  static override readonly javaName: string = 'java.net.URISyntaxException';
  override name = 'URISyntaxException';
}
