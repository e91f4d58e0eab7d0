// Each copy of the library has classes and providers of its own, so copies count themselves where all can see it.
const COPY_COUNT = /* @__PURE__ */ Symbol.for('sampled.copyCount');
const everyCopy = globalThis as { [COPY_COUNT]?: number };

/** Sentences to add to a message that a second copy of the library may be the cause of. Empty where there is one copy. */
export function noteOnCopies(): string {
  const count = everyCopy[COPY_COUNT] ?? 0;
  if (count < 2) return '';
  return (
    `. ${count} copies of 'sampled' are loaded, and each has its own classes and providers. ` +
    "`npm ls sampled` shows them; a plug-in should have 'sampled' as a peer dependency"
  );
}

/** Counts this copy, and warns if it is the second: a plug-in that registers in one copy is never asked by the other. */
export function countThisCopy(): void {
  everyCopy[COPY_COUNT] = (everyCopy[COPY_COUNT] ?? 0) + 1;
  if (everyCopy[COPY_COUNT] === 2) console.warn(`sampled: some plug-ins may not be found${noteOnCopies()}.`);
}
