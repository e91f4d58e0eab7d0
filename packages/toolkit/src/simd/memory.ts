/** The start of the memory, which any code may use until it waits or calls other code that uses kernels. */
export const SCRATCH_BYTES = 0x800000;
/** The most that the tables of one block of work may take together. */
export const MAX_TABLE_BYTES = 0x200000;
const TABLE_RING_BYTES = 0x800000;
const LAST_POSITION = 0x3e000000;
/** The system commits a page only once it is touched. */
export const MEMORY_BYTES = 0x1000000;

/** The memory that a thread's kernels work in: scratch space, then a cache of constant tables. */
export class KernelMemory {
  readonly bytes: Int8Array<ArrayBuffer>;
  readonly shorts: Int16Array<ArrayBuffer>;
  readonly ints: Int32Array<ArrayBuffer>;
  readonly floats: Float32Array<ArrayBuffer>;
  readonly doubles: Float64Array<ArrayBuffer>;
  readonly view: DataView<ArrayBuffer>;
  /** Tables are written round a ring. Positions count on from lap to lap, so they also tell a table's age. */
  #positions = new WeakMap<ArrayBufferView, number>();
  #nextPosition = 0;

  constructor(buffer: ArrayBuffer) {
    this.bytes = new Int8Array(buffer);
    this.shorts = new Int16Array(buffer);
    this.ints = new Int32Array(buffer);
    this.floats = new Float32Array(buffer);
    this.doubles = new Float64Array(buffer);
    this.view = new DataView(buffer);
  }

  /**
   * The address of a copy of a table that never changes, at a multiple of 64. It holds until `MAX_TABLE_BYTES` of
   * other tables have been asked for. Nothing is allocated or copied while the table is still there.
   */
  addressOf(table: ArrayBufferView): number {
    let position = this.#positions.get(table);
    // The next tables may take twice their size, because the end of a lap is skipped if one doesn't fit there.
    if (position === undefined || this.#nextPosition - position > TABLE_RING_BYTES - 2 * MAX_TABLE_BYTES) {
      position = this.#place(table);
    }
    return SCRATCH_BYTES + (position % TABLE_RING_BYTES);
  }

  /** Larger positions would no longer be small integers, and each would be an allocation. The place in the ring stays. */
  #startAfresh(): void {
    this.#positions = new WeakMap();
    this.#nextPosition %= TABLE_RING_BYTES;
  }

  #place(table: ArrayBufferView): number {
    const { buffer, byteOffset, byteLength } = table;
    if (byteLength > MAX_TABLE_BYTES) throw new RangeError(`A table of ${byteLength} bytes is over ${MAX_TABLE_BYTES}`);
    if (this.#nextPosition > LAST_POSITION) this.#startAfresh();
    const leftInLap = TABLE_RING_BYTES - (this.#nextPosition % TABLE_RING_BYTES);
    // A kernel may read a little past a table, and the memory ends with the ring.
    const position = this.#nextPosition + (byteLength + 64 > leftInLap ? leftInLap : 0);
    // The engine, which must not allocate, gives its tables as bytes.
    const bytes = table instanceof Int8Array ? table : new Int8Array(buffer, byteOffset, byteLength);
    this.bytes.set(bytes, SCRATCH_BYTES + (position % TABLE_RING_BYTES));
    this.#positions.set(table, position);
    this.#nextPosition = position + 64 * Math.ceil(byteLength / 64);
    return position;
  }
}
