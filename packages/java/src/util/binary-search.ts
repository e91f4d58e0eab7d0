/** The index from `from` up to `to` at which `compareAt` gives 0, or -1 minus the index at which the key belongs. */
export function binarySearch(from: number, to: number, compareAt: (index: number) => number): number {
  let [low, high] = [from, to - 1];
  while (low <= high) {
    const middle = (low + high) >>> 1;
    const order = compareAt(middle);
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle - 1;
  }
  return -low - 1;
}
