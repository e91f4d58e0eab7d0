import { GCProfiler, getHeapStatistics } from 'node:v8';

function bytesInUse() {
  const statistics = getHeapStatistics();
  return statistics.used_heap_size + statistics.external_memory;
}

/**
 * Starts to watch the heap and all array buffers, touched or not. The result stops that, and gives their largest rise.
 * Memory peaks just before a collection, so a peak that has passed is seen too.
 */
export function watchAllocation() {
  const profiler = new GCProfiler();
  const levels = [bytesInUse()];
  profiler.start();
  return () => {
    const last = bytesInUse();
    for (const { beforeGC, afterGC } of profiler.stop().statistics) {
      for (const { heapStatistics } of [beforeGC, afterGC]) {
        levels.push(heapStatistics.usedHeapSize + heapStatistics.externalMemory);
      }
    }
    let [lowest, largestRise] = [Infinity, 0];
    for (const level of [...levels, last]) {
      lowest = Math.min(lowest, level);
      largestRise = Math.max(largestRise, level - lowest);
    }
    return largestRise;
  };
}
