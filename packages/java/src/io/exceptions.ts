import { IOException, RuntimeException } from '@sampled/core';

/** Wraps an IOException in a RuntimeException, for Java code that isn't allowed to throw an IOException. */
export class UncheckedIOException extends RuntimeException {
  /** @internal */
  static override readonly javaName: string = 'java.io.UncheckedIOException';
  override name = 'UncheckedIOException';

  /** The IOException. */
  override getCause(): IOException {
    return super.getCause() as IOException;
  }
}

/** The bytes of `readUTF` are malformed, or the text of `writeUTF` is too long. */
export class UTFDataFormatException extends IOException {
  /** @internal */
  static override readonly javaName: string = 'java.io.UTFDataFormatException';
  override name = 'UTFDataFormatException';
}
