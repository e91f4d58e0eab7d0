import { FileNotFoundException, InputStream, OutputStream, type PathObject, type Steps } from '@sampled/core';

/**
 * The browser's version of `FileInputStream`. A browser has no paths, so this class exists only to let code that is
 * shared with Node load.
 */
export class FileInputStream extends InputStream {
  /** @throws FileNotFoundException always. */
  constructor(file: string | URL);
  /** @throws FileNotFoundException always. */
  constructor(file: string | URL | PathObject);
  constructor(file: string | URL | PathObject) {
    super();
    throw new FileNotFoundException(
      `${file} (a browser has no files: give AudioSystem.getAudioInputStream a URL, a File or a Blob)`,
    );
  }

  override *readInto(_bytes: Int8Array, _offset: number, _length: number): Steps<number> {
    return -1;
  }
}

/**
 * The browser's version of `FileOutputStream`. A browser has no paths, so this class exists only to let code that is
 * shared with Node load.
 */
export class FileOutputStream extends OutputStream {
  /** @throws FileNotFoundException always. */
  constructor(file: string | URL, _append?: boolean);
  /** @throws FileNotFoundException always. */
  constructor(file: string | URL | PathObject, _append?: boolean);
  constructor(file: string | URL | PathObject) {
    super();
    throw new FileNotFoundException(
      `${file} (a browser has no files: write to a BlobOutputStream or a WritableStream)`,
    );
  }

  override *writeFrom(_bytes: Int8Array, _offset: number, _length: number): Steps<void> {}
}
