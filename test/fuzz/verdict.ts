/** Read to the end; refused when opened; an IOException while being read; a broken promise. */
export const OUTCOMES = ['audio', 'refused', 'damaged', 'find'] as const;
export type Outcome = (typeof OUTCOMES)[number];

export function demand(condition: boolean, fault: string): asserts condition {
  if (!condition) throw new Error(fault);
}

/** Throws the error on, unless it has one of these Java names and is not a programming error in disguise. */
export function tolerate(error, ...names: string[]) {
  const isDisguised = error?.cause instanceof TypeError || error?.cause instanceof RangeError;
  if (!names.includes(error?.name) || isDisguised || /^$|undefined|\[object /.test(error.message)) throw error;
}
