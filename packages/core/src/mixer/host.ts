import type { EngineCommand, EngineReport } from '../engine/protocol.js';
import type { AudioSystemInstance } from '../system/audio-system-instance.js';

/**
 * Which lines an {@link EngineMixer} offers, and how it communicates with its engine. The mixer reads each option when
 * it needs the value.
 */
export interface EngineMixerOptions {
  /** Whether the mixer has Clips, SourceDataLines and a speaker Port. The default is true. */
  output?: boolean;
  /** Whether the mixer has TargetDataLines and a microphone Port. The default is true. */
  input?: boolean;
  /**
   * The smallest buffer that a data line can have, in milliseconds. Set it to what the device needs to run without
   * gaps. The default is 2.
   */
  minBufferMillis?: number;
  /**
   * How many milliseconds the link stays open after the last line closes, in case another line opens. This wait doesn't
   * keep the process alive. The default is 0.
   */
  lingerMillis?: number;
  /**
   * Whether commands may carry a SharedArrayBuffer, through which the engine shares the lines' positions. By default
   * they may wherever that class exists.
   */
  sharedMemory?: boolean;
  /**
   * Whether recorded audio queues up while the program's thread is busy, as it does in a web page. A TargetDataLine's
   * `stop` and `close` then wait for the queued audio. The default is false.
   */
  queuesInput?: boolean;
  /**
   * The audio system that decodes the streams given to this mixer. By default, each stream is decoded by the system
   * that opened it.
   */
  system?: AudioSystemInstance;
}

/**
 * A mixer's connection to its `MixingEngine`. Your implementation of `EngineMixer.connect` returns one. No call on a
 * line needs an answer from the engine, so lines can open and accept data while the device is suspended.
 */
export interface EngineLink {
  /** The engine's sample rate. Set it if the engine runs in another thread and the link has no `receiveSync`. */
  readonly sampleRate?: number;
  /**
   * Passes a command to `MixingEngine.receive`, at once and in order.
   * @param transferable - the buffers in the command that `postMessage` may transfer. Any other buffer must be cloned.
   */
  send(command: EngineCommand, transferable: ArrayBuffer[]): void;
  /**
   * Passes every report that has arrived to the listener, without a turn of the event loop. If no report has arrived,
   * it first blocks until one does, or until `timeoutMillis` has passed. With a timeout of 0 it never blocks.
   *
   * This method lets `Sync` methods wait, and lets a loop that polls `isRunning()` or `available()` see progress. Omit
   * it if the thread can't block.
   */
  receiveSync?(timeoutMillis: number): void;
  /**
   * The mixer calls this with true when sound starts playing or a call starts waiting, and with false afterwards. Keep
   * the process alive in between. A new link is not busy.
   */
  setBusy?(busy: boolean): void;
  /**
   * The mixer calls this with true before the first Clip or SourceDataLine opens, and with false after the last one
   * closes.
   * @throws LineUnavailableException to make the line's `open` fail.
   */
  setPlaying?(playing: boolean): void;
  /**
   * The mixer calls this with true before the first TargetDataLine opens, and with false after the last one closes.
   * @throws LineUnavailableException to make the line's `open` fail.
   */
  setCapturing?(capturing: boolean): void;
  /**
   * Releases the device after the rendered audio has been played. The mixer calls it once, even after
   * `EngineListener.lose`.
   */
  close(): void;
}

/**
 * The object through which your device code reports back to an {@link EngineMixer}. Calls that you make after the link
 * has closed are ignored.
 */
export interface EngineListener {
  /** Delivers a report that the engine passed to its `report` callback. Deliver the reports in order. */
  receive(report: EngineReport): void;
  /**
   * Reports that the device is gone. Waiting calls return, the lines send STOP and CLOSE events, and the next `open`
   * connects again.
   * @param loss.inputOnly - closes only the TargetDataLines.
   * @param loss.outputOnly - closes only the Clips and SourceDataLines.
   * @param loss.readError - the error, such as a SecurityException, that each TargetDataLine throws from its waiting or
   * next `read`.
   */
  lose(loss?: { inputOnly?: boolean; outputOnly?: boolean; readError?: Error }): void;
}
