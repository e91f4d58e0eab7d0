// What the application's thread and the device worker say to each other.
import type { MessagePort } from 'node:worker_threads';
import type { EngineCommand, EngineReport } from '@sampled/core/engine';
import type { DeviceList, Route, Timing } from './backend.js';
import type { PulseSettings } from './pulse/pulse-backend.js';
import type { WebAudioSettings } from './web-audio/add-on-process.js';

export interface WorkerData {
  port: MessagePort;
  /** Counts the worker's messages, so that the other thread can block until the next one. */
  messageCount: Int32Array;
}

/** A sound system, and how to reach it. */
export type Access = { timing: Timing } & (
  { backend: 'pulseaudio'; settings: PulseSettings } | { backend: 'node-web-audio-api'; settings: WebAudioSettings }
);

/** What the application's thread waits for. A session is one open mixer. */
export type Call =
  | { type: 'list'; access: Access }
  | { type: 'open'; session: number; access: Access; route: Route }
  | { type: 'openOutput' | 'openInput'; session: number };

export type CallResult<C extends Call> = C extends { type: 'list' } ? DeviceList : void;

export type Order =
  { type: 'command'; session: number; command: EngineCommand } | { type: 'closeInput' | 'close'; session: number };

export type ToWorker = Order | (Call & { callId: number });

export type SessionNews = { type: 'report'; report: EngineReport } | { type: 'lost'; inputOnly: boolean };

export type FromWorker =
  | (SessionNews & { session: number })
  | { type: 'answer'; callId: number; result?: DeviceList | void; failure?: string }
  | { type: 'crashed'; reason: string };
