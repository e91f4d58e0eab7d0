import { defineKernels, SINGLE } from '../../kernels/index.js';
import { realKernels } from './real-kernels.js';

export default defineKernels(realKernels(SINGLE));
