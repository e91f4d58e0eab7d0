// What the worker and the add-on's process say to each other.
import type { Endpoint } from '../backend.js';

/** The first message gives the process its one job. A null id is the system's choice. */
export type Job =
  | { type: 'list' }
  | { type: 'play'; id: string | null; sampleRate: number | undefined; bufferFrames: number }
  | { type: 'record'; id: string | null; sampleRate: number | undefined; bufferFrames: number };

export type ToAddOn = (Job & { modulePath: string }) | { type: 'samples'; samples: Float32Array };

export interface StreamFormat {
  sampleRate: number;
  channels: number;
}

export interface JobResults {
  list: Endpoint[];
  play: StreamFormat;
  record: StreamFormat;
}

/** Where play stands. Of the frames received, some are still queued, and some more are not yet heard. */
export interface Clock {
  type: 'clock';
  deviceFrames: number;
  receivedFrames: number;
  queuedFrames: number;
  unplayedFrames: number;
  gapCount: number;
}

export type FromAddOn =
  | { type: 'ready'; result: JobResults[Job['type']] }
  | { type: 'failed'; reason: string }
  | { type: 'samples'; samples: Float32Array }
  | Clock;
