export { sleep, sleepSync } from './sleep.js';
export { breathe, runAsync, runSync, type Steps, waitFor } from './steps.js';
