import { KernelMemory, MEMORY_BYTES } from './memory.js';

/** Gives a WebAssembly module's bytes as hexadecimal text, which compresses better than base 64 and needs no `atob`. */
export interface KernelModule<Kernels> {
  (): string;
  /** Only carries the type. */
  readonly kernels?: Kernels;
}

/** The functions of a kernel module, as JavaScript calls them. */
export type KernelsOf<Module> = Module extends KernelModule<infer Kernels> ? Kernels : never;

/** Kernels, and the memory that their addresses refer to. */
export interface LoadedKernels<Kernels> {
  readonly kernels: Kernels;
  readonly memory: KernelMemory;
}

const PAGE_BYTES = 0x10000;

const loaded = /* @__PURE__ */ new Map<unknown, LoadedKernels<unknown> | undefined>();
let wasmMemory: WebAssembly.Memory | undefined;
let simdMemory: KernelMemory | undefined;
let plainMemory: KernelMemory | undefined;

/** A module's kernels, compiled on first use. Undefined where WebAssembly SIMD is missing or forbidden. */
export function loadSimd<Kernels>(module: KernelModule<Kernels>): LoadedKernels<Kernels> | undefined {
  if (!loaded.has(module)) loaded.set(module, instantiate(module()));
  return loaded.get(module) as LoadedKernels<Kernels> | undefined;
}

/** The plain loops that `create` makes, once, over a memory that needs no WebAssembly. */
export function loadPlain<Kernels>(create: (memory: KernelMemory) => Kernels): LoadedKernels<Kernels> {
  const memory = (plainMemory ??= new KernelMemory(new ArrayBuffer(MEMORY_BYTES)));
  if (!loaded.has(create)) loaded.set(create, { kernels: create(memory), memory });
  return loaded.get(create) as LoadedKernels<Kernels>;
}

function instantiate(hex: string): LoadedKernels<unknown> | undefined {
  // WebAssembly is little-endian everywhere, but typed arrays follow the machine.
  if (new Uint8Array(Uint16Array.of(1).buffer)[0] !== 1) return undefined;
  const bytes = new Uint8Array(hex.length / 2).map((_, i) => parseInt(hex.slice(2 * i, 2 * i + 2), 16));
  try {
    const module = new WebAssembly.Module(bytes);
    const pages = MEMORY_BYTES / PAGE_BYTES;
    wasmMemory ??= new WebAssembly.Memory({ initial: pages, maximum: pages });
    simdMemory ??= new KernelMemory(wasmMemory.buffer);
    return { kernels: new WebAssembly.Instance(module, { env: { memory: wasmMemory } }).exports, memory: simdMemory };
  } catch {
    // Hosts refuse in many ways: no such global, a content security policy, no SIMD, or too little address space.
    return undefined;
  }
}
