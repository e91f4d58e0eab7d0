// A part of kernels. Only files named `*.kernel.ts` import this.
import type { Floats } from '@sampled/toolkit/kernels';

/** The four lanes, last first. */
export const reversed = (values: Floats): Floats => values.pick(values, 3, 2, 1, 0);
