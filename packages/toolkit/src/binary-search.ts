/** `items.findLast(isEarly)` by bisection. All early items must come before the others. */
export function findLastEarly<T>(items: readonly T[], isEarly: (item: T) => boolean): T | undefined {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isEarly(items[middle])) low = middle + 1;
    else high = middle;
  }
  return items[low - 1];
}
