import { defineKernels, SINGLE } from '@sampled/toolkit/kernels';
import { fftKernels } from './fft-kernels.js';
import { planeKernels } from './plane-kernels.js';
import { polyphaseKernels } from './polyphase-kernels.js';

export default defineKernels({ ...planeKernels(SINGLE), ...fftKernels(SINGLE), ...polyphaseKernels(SINGLE) });
