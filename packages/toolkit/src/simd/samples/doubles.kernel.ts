import { defineKernels, DOUBLE } from '../../kernels/index.js';
import { realKernels } from './real-kernels.js';

export default defineKernels(realKernels(DOUBLE));
