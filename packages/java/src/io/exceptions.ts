import { IOException, RuntimeException } from '@sampled/core';

/** An IOException, carried through code that may not throw one. */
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
