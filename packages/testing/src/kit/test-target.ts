import { ByteArrayOutputStream, IOException, type OutputExtent, type Steps } from '@sampled/core';

/** Memory that can stand in for a pipe, or for a disk that fills up. */
export class TestTarget extends ByteArrayOutputStream {
  hasFailed = false;
  readonly #canPatch: boolean;
  readonly #failAt: number;

  constructor({ canPatch = true, failAt = Infinity } = {}) {
    super();
    this.#canPatch = canPatch;
    this.#failAt = failAt;
  }

  override *writeFrom(bytes: Int8Array, offset: number, length: number): Steps<void> {
    this.hasFailed ||= this.size() + length > this.#failAt;
    if (this.hasFailed) throw new IOException(`The target failed at byte ${this.#failAt}, as the test planned`);
    yield* super.writeFrom(bytes, offset, length);
  }

  override getExtent(): OutputExtent | null {
    return this.#canPatch ? super.getExtent() : null;
  }
}
