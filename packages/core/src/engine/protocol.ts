import type { SampleLayout } from '../convert/sample-layout.js';

/** An AudioFormat as plain data. */
export interface WireFormat extends SampleLayout {
  readonly sampleRate: number;
  readonly channels: number;
  readonly mask: number;
}

export type LineKind = 'clip' | 'source' | 'target';
export type Parameter = 'gain' | 'mute' | 'pan' | 'speed' | 'reverb' | 'send';
/** A volume that belongs to the mixer: of all that it plays, of all that it records, and of the reverb's sound. */
export type Bus = 'output' | 'input' | 'reverb';

/** A change of a parameter: smoothed, or along a ramp from `from` that lasts `seconds`. */
export interface Change {
  parameter: Parameter;
  value: number;
  from?: number;
  seconds?: number;
  /** Counts a control's changes, so that it can tell a report that predates one of them. */
  version?: number;
  /** Makes it a timeline's ramp, which starts from the present value, and goes on while the line is silent. */
  timed?: { id: number; frameCount: number };
}

/** The figures of a ReverbType, in seconds and as linear gains. */
export interface Room {
  readonly name: string;
  readonly earlyDelay: number;
  readonly earlyGain: number;
  readonly lateDelay: number;
  readonly lateGain: number;
  readonly decayTime: number;
}

/** What a timeline does on a frame. `line` is 0 where the action concerns a bus. */
export type Operation =
  | { kind: 'start' | 'stop' }
  | { kind: 'play'; gain: number; pan: number; speed: number }
  | { kind: 'shift' | 'endShift'; bus?: Bus; parameter: Parameter; value: number; endFrame: number };
export type Action = Operation & { id: number; line: number; frame: number };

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
  | LineCommand
  | { type: 'together'; commands: Command[] }
  | { type: 'volume'; bus: Bus; change: Change }
  | { type: 'kernels'; wantsSimd: boolean }
  | { type: 'room'; room: Room }
  | { type: 'schedule'; action: Action }
  | { type: 'cancel'; id: number }
  /** Asks for the mixer's own clock, which is to go on from `leastFrame` if the engine is a new one. */
  | { type: 'watch'; clock: ArrayBufferLike; leastFrame: number };

/** Sent when a line starts or stops sounding, and in answer to each start and stop, once that moment is heard. */
export interface StateReport {
  type: 'state';
  line: number;
  serial: number;
  active: boolean;
  frame: number;
  atEnd: boolean;
}

/** Sent once for each action, when its end is heard or it has been cancelled. */
export interface DoneReport {
  type: 'done';
  id: number;
  line: number;
  /** Of the line's last command before the action. It is absent if the action never began. */
  serial?: number;
  /** Where a shift has left its parameter, and the last change of the control that the engine has seen. */
  value?: number;
  version?: number;
}

/** A report that waits until its frame has been heard. */
export type DueReport = StateReport | DoneReport | { type: 'tail'; line: 0; isSounding: boolean };

export type Report =
  | DueReport
  | { type: 'rate'; sampleRate: number }
  | { type: 'extraBuffer'; millis: number }
  | { type: 'captured'; line: number; serial: number; bytes: Uint8Array; level: number }
  /** Time has passed. It carries the clocks that are not in shared memory. */
  | { type: 'clocks'; clocks: ClockReading[] };

/** Line 0 is the mixer's own clock. */
export type ClockReading = [line: number, serial: number, rendered: number, heard: number, level: number];

/**
 * A message from a mixer to its engine. It can be sent with `postMessage`. Pass it on unchanged: its content is
 * private.
 */
export interface EngineCommand {
  /** The kind of message. */
  readonly type: string;
}

/**
 * A message from an engine to its mixer. It can be sent with `postMessage`. Pass it on unchanged: its content is
 * private.
 */
export interface EngineReport {
  /** The kind of message. */
  readonly type: string;
}
