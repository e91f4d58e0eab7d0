import type { Socket, SocketConstructorOpts } from 'node:net';

const BLOCK_BYTES = 65_536;

/**
 * Reads a FIFO through the event loop. Asking it again and again would not do: only the system's notice tells a FIFO
 * whose writer has left from one whose writer has yet to come.
 */
export class FifoReader {
  readonly #socket: Socket;
  #arrived = new Uint8Array(0);
  #hasEnded = false;
  #failure: Error | undefined;
  #wake: (() => void) | undefined;

  /** Takes over the descriptor. */
  constructor(descriptor: number) {
    const buffer = new Uint8Array(BLOCK_BYTES);
    const callback = (count: number): boolean => {
      this.#arrived = buffer.subarray(0, count);
      this.#wake?.();
      // Nothing more is read until this has been taken and more is asked for.
      return false;
    };
    const options = { fd: descriptor, readable: true, writable: false, onread: { buffer, callback } };
    this.#socket = new (process.getBuiltinModule('node:net').Socket)(options as SocketConstructorOpts);
    this.#socket.on('error', (error) => (this.#failure = error));
    this.#socket.on('close', () => {
      this.#hasEnded = true;
      this.#wake?.();
    });
  }

  /** Moves what has arrived into the array, and returns the count: 0 at the end, and null if a read has to wait. */
  take(target: Uint8Array): number | null {
    const taken = this.#arrived.subarray(0, target.length);
    target.set(taken);
    this.#arrived = this.#arrived.subarray(taken.length);
    if (taken.length > 0) return taken.length;
    if (this.#failure) throw this.#failure;
    return this.#hasEnded || this.#socket.destroyed ? 0 : null;
  }

  /** Resolves when bytes have arrived, or the FIFO has ended or was closed. */
  nextEvent(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
      this.#socket.resume();
    });
  }

  close(): void {
    this.#socket.destroy();
  }
}
