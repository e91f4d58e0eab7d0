export const RENDERED = 0;
export const HEARD = 1;
export const LEVEL = 2;

/** A line's level is the peak of the present window of this length and of the one before. */
export const LEVEL_WINDOW_SECONDS = 0.025;

export function hasSharedMemory(): boolean {
  return typeof SharedArrayBuffer === 'function';
}

export function allocate(byteCount: number, shared: boolean): ArrayBufferLike {
  return shared ? new SharedArrayBuffer(byteCount) : new ArrayBuffer(byteCount);
}

/** A line's positions and level, written by the engine and read by the line. Both see one buffer if it is shared. */
export class LineClock {
  static readonly BYTES = 32;

  readonly values: Float64Array;
  readonly isShared: boolean;
  readonly #serial: Int32Array;

  constructor(buffer: ArrayBufferLike) {
    this.values = new Float64Array(buffer, 8, 3);
    this.#serial = new Int32Array(buffer, 0, 1);
    // A worklet may be handed a SharedArrayBuffer without having that global.
    this.isShared = Object.prototype.toString.call(buffer).includes('Shared');
  }

  /** The last command that the values reflect. Read it before them. */
  getSerial(): number {
    return Atomics.load(this.#serial, 0);
  }

  /** Write it after the values. */
  setSerial(serial: number): void {
    Atomics.store(this.#serial, 0, serial);
  }
}
