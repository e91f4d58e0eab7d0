import { UnsupportedOperationException } from '@sampled/core';
import { nodeProcess } from './host.js';
import { addHook, exit, halt, removeHook } from './shutdown.js';
import { recordOf, type Thread } from './thread.js';

let runtime: Runtime | undefined;

function heapStatistics(): { total_heap_size: number; used_heap_size: number; heap_size_limit: number } {
  const host = nodeProcess();
  if (!host) throw new UnsupportedOperationException("A browser doesn't tell a page how much memory it has");
  return host.getBuiltinModule('node:v8').getHeapStatistics();
}

/** The process that the program runs in, like `java.lang.Runtime`. */
export class Runtime {
  private constructor() {}

  /** The one instance. */
  static getRuntime(): Runtime {
    return (runtime ??= new Runtime());
  }

  /**
   * Registers a thread to start when the program ends: by itself, by `exit`, or by SIGINT, SIGTERM or SIGHUP.
   * @throws IllegalArgumentException if it is registered or running.
   * @throws IllegalStateException if the program is ending.
   */
  addShutdownHook(hook: Thread): void {
    addHook(recordOf(hook));
  }

  /**
   * Undoes `addShutdownHook`, and returns whether the thread was registered.
   * @throws IllegalStateException if the program is ending.
   */
  removeShutdownHook(hook: Thread): boolean {
    return removeHook(recordOf(hook));
  }

  /** Runs the shutdown hooks and ends the process. On a page it ends all threads. */
  exit(status: number): never {
    exit(status);
  }

  /** `exit` without the hooks. */
  halt(status: number): never {
    halt(status);
  }

  /** The machine's processors. All threads share one of them. */
  availableProcessors(): number {
    const host = nodeProcess();
    return host ? host.getBuiltinModule('node:os').availableParallelism() : globalThis.navigator.hardwareConcurrency;
  }

  /** The bytes of the heap, on Node. Typed arrays are outside it. */
  totalMemory(): number {
    return heapStatistics().total_heap_size;
  }

  /** The unused bytes of the heap, on Node. */
  freeMemory(): number {
    const heap = heapStatistics();
    return heap.total_heap_size - heap.used_heap_size;
  }

  /** The bytes that the heap may grow to, on Node. */
  maxMemory(): number {
    return heapStatistics().heap_size_limit;
  }

  /** Does nothing, which Java allows too. */
  gc(): void {}
}
