import { getNumericSoundProperty, getSoundProperty, IllegalArgumentException } from '@sampled/core';
import type { Timing } from './backend.js';

const CHOICES = ['auto', 'pulseaudio', 'node-web-audio-api', 'none'] as const;

/** Unless the user has set the latency, gaps make it grow up to this. */
const MAX_GROWN_LATENCY_MILLIS = 200;

/**
 * Which sound system the property `sampled.devices` asks for.
 * @throws IllegalArgumentException for an unknown one
 */
export function getSystemChoice(): (typeof CHOICES)[number] {
  const text = getSoundProperty('sampled.devices')?.trim() || 'auto';
  const choice = CHOICES.find((known) => known === text);
  if (choice) return choice;
  throw new IllegalArgumentException(
    `The property sampled.devices must be one of ${CHOICES.join(', ')}, but is "${text}"`,
  );
}

/** @throws IllegalArgumentException if a property is out of range */
export function getTiming(defaultLatencyMillis: number): Timing {
  const latencyMillis = getNumericSoundProperty('sampled.latencyMillis', 0, 1, 2000);
  return {
    latencyMillis: latencyMillis || defaultLatencyMillis,
    maxLatencyMillis: latencyMillis || MAX_GROWN_LATENCY_MILLIS,
    timeoutMillis: getNumericSoundProperty('sampled.deviceTimeoutMillis', 3000, 100, 600_000),
  };
}
