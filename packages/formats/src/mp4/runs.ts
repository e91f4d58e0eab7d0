// MP4 calls a packet a sample. Its tables and its fragments both come down to runs of samples that lie side by side.

export interface Run {
  offset: number;
  count: number;
  /** The size of each sample, or of all alike. None is 0. */
  sizes: number | Uint32Array;
}

/** How a codec with blocks of one size stores its frames. A frame of PCM is a block. */
export interface BlockShape {
  byteCount: number;
  frameCount: number;
}

/** A run without its empty samples, which hold no audio. */
export function runOf(offset: number, count: number, sizes: number | Uint32Array): Run {
  if (typeof sizes === 'number') return { offset, count: sizes > 0 ? count : 0, sizes };
  const filled = sizes.includes(0) ? sizes.filter((size) => size > 0) : sizes;
  return { offset, count: filled.length, sizes: filled };
}

export function bytesIn({ count, sizes }: Run): number {
  return typeof sizes === 'number' ? count * sizes : sizes.subarray(0, count).reduce((sum, size) => sum + size, 0);
}

/** What the durations of the samples so far come to, in ticks of their track. */
export class Durations {
  count = 0;
  total = 0;
  first = 0;
  last = 0;
  /** Whether all but the last are alike. Those of a recorder that goes by a clock are not. */
  isEven = true;

  add(count: number, duration: number): void {
    if (count === 0) return;
    if (this.count === 0) this.first = this.last = duration;
    this.isEven &&= this.last === this.first && (count === 1 || duration === this.first);
    this.count += count;
    this.total += count * duration;
    this.last = duration;
  }

  copy(): Durations {
    return Object.assign(new Durations(), this);
  }
}
