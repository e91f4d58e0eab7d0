/** The values, without those that read as an earlier one does. */
export function distinct<T>(values: readonly T[], keyOf: (value: T) => string = String): T[] {
  const keys = values.map(keyOf);
  return values.filter((_, index) => keys.indexOf(keys[index]) === index);
}
