import type { SampleLayout } from '../convert/sample-layout.js';

/** An AudioFormat as plain data. */
export interface WireFormat extends SampleLayout {
  readonly sampleRate: number;
  readonly channels: number;
  readonly mask: number;
}

export type LineKind = 'clip' | 'source' | 'target';
export type Parameter = 'gain' | 'mute' | 'pan' | 'speed';

/** A change of a parameter: smoothed, or along a ramp from `from` that lasts `seconds`. */
export interface Change {
  parameter: Parameter;
  value: number;
  from?: number;
  seconds?: number;
}

export type LineAction =
  | {
      type: 'open';
      kind: LineKind;
      format: WireFormat;
      clock: ArrayBufferLike;
      bufferFrames: number;
      bytes?: Uint8Array;
    }
  | { type: 'close' | 'stop' | 'drain' }
  | { type: 'start'; loopCount?: number }
  | { type: 'seek' | 'truncate'; frame: number }
  | { type: 'skip'; frameCount: number }
  | { type: 'loopPoints'; start: number; end: number }
  | { type: 'write'; bytes: Uint8Array }
  | ({ type: 'change' } & Change);

/** `serial` counts a line's commands, so that the line can tell a report that predates one of them. */
export type LineCommand = LineAction & { line: number; serial: number };

export type Command =
  LineCommand | { type: 'together'; commands: Command[] } | { type: 'volume'; input: boolean; change: Change };

/** Sent when a line starts or stops sounding, and in answer to each start and stop, once that moment is heard. */
export interface StateReport {
  type: 'state';
  line: number;
  serial: number;
  active: boolean;
  frame: number;
  atEnd: boolean;
}

export type Report =
  | StateReport
  | { type: 'captured'; line: number; serial: number; bytes: Uint8Array; level: number }
  /** Time has passed. It carries the clocks that are not in shared memory. */
  | { type: 'clocks'; clocks: ClockReading[] };

export type ClockReading = [line: number, serial: number, rendered: number, heard: number, level: number];

/** A message from a mixer to its engine. It survives structured cloning; its content is private to the two. */
export interface EngineCommand {
  /** What kind of message it is. */
  readonly type: string;
}

/** A message from an engine to its mixer. It survives structured cloning; its content is private to the two. */
export interface EngineReport {
  /** What kind of message it is. */
  readonly type: string;
}
