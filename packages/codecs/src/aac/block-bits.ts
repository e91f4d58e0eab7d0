import { BitReader } from '@sampled/toolkit';

/** More than a channel's side information or its spectrum can take, whatever the bits are. */
const SLACK_BYTES = 8192;

/** Thrown where a block breaks the rules. The decoder catches it, and gives silence. */
export class DamagedBlock extends Error {}

/** Reads a copy of a packet that has room behind it, so that the inner loops need not look for the end. */
export class BlockBits extends BitReader {
  readonly capacity: number;
  readonly #copy: Uint8Array;
  #end = 0;

  constructor(capacity: number) {
    const copy = new Uint8Array(capacity + SLACK_BYTES);
    super(copy);
    this.capacity = capacity;
    this.#copy = copy;
  }

  /** The count of the packet's bits that are left. */
  get remaining(): number {
    return this.#end - this.bitPosition;
  }

  load(packet: Uint8Array): void {
    this.#copy.set(packet);
    this.#end = 8 * packet.length;
    this.bitPosition = 0;
  }

  /** @throws DamagedBlock unless the condition holds and all that was read lay inside the packet. */
  check(holds = true): void {
    if (!holds || this.bitPosition > this.#end) throw new DamagedBlock();
  }
}
