import type { Bytes } from '@sampled/core';
import { NoSuchAlgorithmException } from '../lang/exceptions.js';
import { nodeProcess } from '../thread/host.js';
import { mismatch } from './array-values.js';
import { type ByteArguments, takeBytes } from './checksums.js';

/** What is used of Node's `Hash`. */
interface Hash {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

/**
 * Computes a hash such as SHA-256, like `java.security.MessageDigest`. It uses Node's `crypto` module. It isn't
 * available in a browser, whose digests are all asynchronous.
 */
export class MessageDigest {
  readonly #algorithm: string;
  readonly #newHash: () => Hash;
  #hash: Hash;

  private constructor(algorithm: string, newHash: () => Hash) {
    this.#algorithm = algorithm;
    this.#newHash = newHash;
    this.#hash = newHash();
  }

  /** A digest such as "MD5", "SHA-1" or "SHA-256". Throws a NoSuchAlgorithmException for an unknown one, and in a browser. */
  static getInstance(algorithm: string): MessageDigest {
    const crypto = nodeProcess()?.getBuiltinModule('node:crypto');
    if (!crypto)
      throw new NoSuchAlgorithmException(
        `${algorithm} MessageDigest needs Node. In a browser, await crypto.subtle.digest()`,
      );
    try {
      return new MessageDigest(algorithm, () =>
        crypto.createHash(algorithm.toUpperCase() === 'SHA' ? 'SHA-1' : algorithm),
      );
    } catch {
      throw new NoSuchAlgorithmException(`${algorithm} MessageDigest not available`);
    }
  }

  /** Whether two digests are the same. */
  static isEqual(a: Bytes, b: Bytes): boolean {
    return mismatch(a, b) < 0;
  }

  /** The name that it was asked for by. */
  getAlgorithm(): string {
    return this.#algorithm;
  }

  /** How many bytes a digest has. */
  getDigestLength(): number {
    return this.#newHash().digest().length;
  }

  /** Adds bytes. */
  update(...args: ByteArguments): void {
    this.#hash.update(takeBytes(args));
  }

  /** The digest of the bytes so far, and of these. Then it starts again. */
  digest(lastBytes?: Bytes): Int8Array<ArrayBuffer> {
    if (lastBytes) this.update(lastBytes);
    const digest = Int8Array.from(this.#hash.digest());
    this.reset();
    return digest;
  }

  /** Forgets the bytes so far. */
  reset(): void {
    this.#hash = this.#newHash();
  }
}
