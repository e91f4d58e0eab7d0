import type { Output } from '../backend.js';

/** How often a player asks the server how far it has got. */
export const CLOCK_PERIOD_MILLIS = 10;

/** A way of playing a feed on a sink, in one format. */
export interface Player extends Output {
  /** Opens its streams, and gives the device that they are on. */
  start(): Promise<string>;
  close(): void;
}

export interface PlayerEvents {
  moved(deviceName: string): void;
  /** The server has ended the stream. */
  lose(): void;
}
