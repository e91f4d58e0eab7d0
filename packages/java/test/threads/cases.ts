// What must hold on Node and on a page alike. Each case gives what it saw, and what it should have seen.
import { EXECUTOR_CASES } from './executor-cases.js';
import { IDENTITY_CASES } from './identity-cases.js';
import { MONITOR_CASES } from './monitor-cases.js';
import { WAITING_CASES } from './waiting-cases.js';

export const CASES = { ...IDENTITY_CASES, ...MONITOR_CASES, ...WAITING_CASES, ...EXECUTOR_CASES };
