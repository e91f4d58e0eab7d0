import { IOException } from '@sampled/core';
import { hexOf, Md5 } from '@sampled/toolkit';
import type { StreamInfo } from '@sampled/toolkit/flac';
import { getSetting } from '@sampled/toolkit/settings';

/** Compares the decoded audio with the MD5 signature in STREAMINFO (RFC 9639, section 8.2). */
export class SignatureCheck {
  readonly #info: StreamInfo;
  readonly #md5 = new Md5(getSetting('sampled.simd'));
  #hashedSamples = 0;
  #digest: string | undefined;

  private constructor(info: StreamInfo) {
    this.#info = info;
  }

  /** Null if there is no signature, or no length that would say where it ends. */
  static of(info: StreamInfo): SignatureCheck | null {
    return info.totalSamples > 0 && info.md5.some((byte) => byte !== 0) ? new SignatureCheck(info) : null;
  }

  /**
   * Takes a frame's samples. A frame seen before, or one after a gap, adds nothing.
   * @throws IOException each time that it is given the last frame of audio that doesn't match.
   */
  add(pcm: Uint8Array, startSample: number, endSample: number): void {
    if (startSample === this.#hashedSamples) {
      this.#md5.update(pcm);
      this.#hashedSamples = endSample;
    }
    if (endSample !== this.#info.totalSamples || endSample !== this.#hashedSamples) return;
    const actual = (this.#digest ??= hexOf(this.#md5.digest()));
    const stated = hexOf(this.#info.md5);
    if (actual === stated) return;
    throw new IOException(
      `FLAC audio fails its MD5 checksum: samples 0 to ${endSample} give ${actual}, but STREAMINFO states ${stated}`,
      { code: 'malformed' },
    );
  }
}
