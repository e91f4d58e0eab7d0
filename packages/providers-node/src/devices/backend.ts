// What the worker needs from a way of reaching sound devices.
import type { EngineCommand, MixingEngine } from '@sampled/core/engine';
import { isBuiltIn } from '@sampled/toolkit/streams';

/** One speaker or microphone. */
export interface Endpoint {
  direction: 'output' | 'input';
  /** What the backend knows it by. */
  id: string;
  /** What people know it by. */
  label: string;
}

export interface DeviceList {
  /** The sound system's own name and version. */
  vendor: string;
  version: string;
  endpoints: Endpoint[];
}

/** The endpoints behind one mixer: an id, null for the system's choice, or nothing where it lacks that direction. */
export interface Route {
  output?: string | null;
  input?: string | null;
}

export interface Timing {
  /** How far ahead of the speaker sound is mixed. */
  latencyMillis: number;
  /** How far the latency may grow after gaps. */
  maxLatencyMillis: number;
  /** Whether the user has left the latency to us, so that a backend may reach a lower one by other means. */
  isLatencyAutomatic: boolean;
  /** How long a device may take to answer before it counts as gone. */
  timeoutMillis: number;
}

export interface DeviceFormat {
  readonly sampleRate: number;
  readonly channels: number;
  /** Its speakers as bits of `Speaker`, where it names them. */
  readonly channelMask?: number;
}

/** What an output plays. */
export interface Feed {
  /** For asking and forking. Only `render` and `apply` may move it on. */
  readonly engine: MixingEngine;
  /** The frames that `render` has given, in all. */
  readonly renderedFrames: number;
  /** Carries out a command from the next frame. */
  apply(command: EngineCommand): void;
  /** Renders in another format from the next frame. */
  setFormat(format: DeviceFormat): void;
  /** The next interleaved frames, valid until the next call. */
  render(frameCount: number): Float32Array;
  /** Takes the number of rendered frames that have been played, in all. */
  played(frameCount: number): void;
}

export interface Output {
  /** A paused output asks for nothing, and lets the device sleep. */
  setPaused(isPaused: boolean): void;
  /** Takes each command in place of the feed, where the output chooses the frame from which it holds. */
  receive?(command: EngineCommand): void;
}

/** Where an input delivers. */
export interface Capture {
  captured(samples: Float32Array, format: DeviceFormat): void;
  /** The microphone has gone. */
  lose(): void;
}

export interface Input {
  close(): void;
}

/** The opened endpoints of one mixer, with its output's format. Each method rejects with an error that says why the device can't be had. */
export interface Device extends DeviceFormat {
  /** Called once at most. The output lasts until `close`. */
  openOutput(feed: Feed): Promise<Output>;
  openInput(capture: Capture): Promise<Input>;
  close(): void;
}

export interface Backend<Settings> {
  list(settings: Settings, timing: Timing): Promise<DeviceList>;
  /** `lose` is called if the output, or the whole sound system, goes away. */
  open(settings: Settings, timing: Timing, route: Route, lose: () => void): Promise<Device>;
}

/** A sound system that is there but says nothing. Other ways to its devices would wait just as long. */
export const NO_ANSWER = 'no answer';

export function messageOf(error: unknown): string {
  return isBuiltIn(error, Error) ? error.message : String(error);
}
