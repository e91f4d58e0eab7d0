export { sleepSync } from './sleep.js';
export { breathe, type Steps, waitFor } from './steps.js';
