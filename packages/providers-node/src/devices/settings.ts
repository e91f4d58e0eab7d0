import { getSetting } from '@sampled/toolkit/settings';
import type { Timing } from './backend.js';

/** Unless the user has set the latency, gaps make it grow up to this. */
const MAX_GROWN_LATENCY_MILLIS = 200;

/** @throws IllegalArgumentException if a property is out of range */
export function getTiming(defaultLatencyMillis: number): Timing {
  const latencyMillis = getSetting('sampled.latencyMillis');
  return {
    latencyMillis: latencyMillis || defaultLatencyMillis,
    maxLatencyMillis: latencyMillis || MAX_GROWN_LATENCY_MILLIS,
    isLatencyAutomatic: latencyMillis === 0,
    timeoutMillis: getSetting('sampled.deviceTimeoutMillis'),
  };
}
