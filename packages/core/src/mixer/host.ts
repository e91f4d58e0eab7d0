import type { EngineCommand, EngineReport } from '../engine/protocol.js';
import type { AudioSystemInstance } from '../system/audio-system-instance.js';

/** What an `EngineMixer` offers, and how it talks to its engine. Each option is read when it is needed. */
export interface EngineMixerOptions {
  /** Whether it has Clips, SourceDataLines and a speaker Port. Default: true. */
  output?: boolean;
  /** Whether it has TargetDataLines and a microphone Port. Default: true. */
  input?: boolean;
  /** The smallest buffer that a data line is granted: what the device needs to run without gaps. Default: 2. */
  minBufferMillis?: number;
  /** How long the link is kept after the last line closes, in case another opens. It keeps no process alive. Default: 0. */
  lingerMillis?: number;
  /** Whether commands may carry a SharedArrayBuffer, for the lines' clocks. Default: wherever that class exists. */
  sharedMemory?: boolean;
  /**
   * Whether captured sound queues up while the program's thread is busy, as in a page. A TargetDataLine's `stop` and
   * `close` then wait for that backlog. Default: false.
   */
  queuesInput?: boolean;
  /** The audio system whose converters decode the streams that it is given. Default: the one that opened each stream. */
  system?: AudioSystemInstance;
}

/**
 * The application's end of the way to a `MixingEngine`. A host returns one from `EngineMixer.connect`.
 * No line call needs an answer, so lines open and take data while the device is suspended.
 */
export interface EngineLink {
  /** The engine's rate. State it where the engine runs in another thread and there is no `receiveSync`. */
  readonly sampleRate?: number;
  /**
   * Passes a command to `MixingEngine.receive`, at once and in order.
   * @param transferable - those of its buffers that `postMessage` may move. The others must be cloned.
   */
  send(command: EngineCommand, transferable: ArrayBuffer[]): void;
  /**
   * Hands the listener every report that has arrived, without an event-loop turn. If there is none, it first
   * blocks until one comes or the time is up; 0 never blocks. With it, `Sync` twins can wait, and loops on
   * `isRunning()` or `available()` see progress. Leave it out where the thread can't block.
   */
  receiveSync?(timeoutMillis: number): void;
  /** Called with true while sound plays or a call waits, and false afterwards: keep the process alive in between. A link starts idle. */
  setBusy?(busy: boolean): void;
  /**
   * Called with true before the first Clip or SourceDataLine opens, and with false once the last has closed.
   * @throws LineUnavailableException to refuse that `open`.
   */
  setPlaying?(playing: boolean): void;
  /**
   * Called with true before the first TargetDataLine opens, and with false once the last has closed.
   * @throws LineUnavailableException to refuse that `open`.
   */
  setCapturing?(capturing: boolean): void;
  /** Releases the device, once what was rendered has been played. Called once, also after `EngineListener.lose`. */
  close(): void;
}

/** Where a host delivers what comes back from its engine. Calls made after the link has closed are ignored. */
export interface EngineListener {
  /** Takes a report that the engine gave to its `report` callback, in order. */
  receive(report: EngineReport): void;
  /**
   * Says that the device has gone. Waiting calls return, lines send STOP and CLOSE, and the next `open` connects anew.
   * @param loss.inputOnly Only the TargetDataLines close.
   * @param loss.outputOnly Only the Clips and SourceDataLines close.
   * @param loss.readError What the waiting or next `read` of each TargetDataLine throws, such as a SecurityException.
   */
  lose(loss?: { inputOnly?: boolean; outputOnly?: boolean; readError?: Error }): void;
}
