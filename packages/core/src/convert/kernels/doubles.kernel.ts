import { defineKernels, DOUBLE } from '@sampled/toolkit/kernels';
import { fftKernels } from './fft-kernels.js';
import { planeKernels } from './plane-kernels.js';
import { polyphaseKernels } from './polyphase-kernels.js';

export default defineKernels({ ...planeKernels(DOUBLE), ...fftKernels(DOUBLE), ...polyphaseKernels(DOUBLE) });
