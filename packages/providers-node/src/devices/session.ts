import { type EngineCommand, MixingEngine } from '@sampled/core/engine';
import type { Device, DeviceFormat, Feed, Input, Output } from './backend.js';
import { clamp } from './clamp.js';
import type { SessionNews } from './worker-messages.js';

/** After this long without a sound or a command the output pauses, so that the device and the worker can sleep. */
const IDLE_SECONDS = 2;
const TAIL_MARGIN_MILLIS = 30;

/** One open mixer, in the worker: an engine between the application's commands and a device. */
export class Session implements Feed {
  readonly engine: MixingEngine;
  renderedFrames = 0;
  readonly #device: Device;
  readonly #tell: (news: SessionNews) => void;
  #format: DeviceFormat;
  #output: Output | undefined;
  #input: Input | undefined;
  #block = new Float32Array(0);
  #playedFrames = 0;
  /** The rendered count at the last sound or command. */
  #lastActiveFrame = 0;
  #isPaused = false;
  #isClosed = false;

  constructor(device: Device, tell: (news: SessionNews) => void) {
    const { sampleRate, channels, channelMask } = device;
    this.#format = this.#device = device;
    this.#tell = tell;
    this.engine = new MixingEngine({
      sampleRate,
      channels,
      channelMask,
      report: (report) => tell({ type: 'report', report }),
    });
  }

  async openOutput(): Promise<void> {
    this.#output ??= await this.#device.openOutput(this);
  }

  async openInput(): Promise<void> {
    this.#input ??= await this.#device.openInput({
      captured: (samples, { channels, sampleRate, channelMask = 0 }) => {
        this.engine.capture(samples, samples.length / channels, channels, sampleRate, channelMask);
        this.#publish();
      },
      lose: () => {
        this.closeInput();
        this.#tell({ type: 'lost', inputOnly: true });
      },
    });
    if (this.#isClosed) this.closeInput();
  }

  closeInput(): void {
    this.#input?.close();
    this.#input = undefined;
  }

  receive(command: EngineCommand): void {
    if (this.#output?.receive) this.#output.receive(command);
    else this.apply(command);
  }

  setFormat(format: DeviceFormat): void {
    this.#format = format;
    this.engine.setFormat(format.sampleRate, format.channels, format.channelMask);
  }

  apply(command: EngineCommand): void {
    this.engine.receive(command);
    this.#lastActiveFrame = this.renderedFrames;
    this.#setPaused(false);
    this.#publish();
  }

  render(frameCount: number): Float32Array {
    const sampleCount = frameCount * this.#format.channels;
    if (this.#block.length < sampleCount) this.#block = new Float32Array(sampleCount);
    const samples = this.#block.subarray(0, sampleCount);
    this.engine.render(samples, frameCount);
    clamp(samples);
    this.renderedFrames += frameCount;
    if (this.engine.isSounding()) this.#lastActiveFrame = this.renderedFrames;
    this.#publish();
    return samples;
  }

  played(frameCount: number): void {
    this.#playedFrames = Math.max(this.#playedFrames, frameCount);
    this.#publish();
    if (this.#playedFrames - this.#lastActiveFrame > IDLE_SECONDS * this.#format.sampleRate) this.#setPaused(true);
  }

  /** Releases the device once what was rendered has been played. */
  finish(): void {
    this.closeInput();
    const tailFrames = this.#lastActiveFrame - this.#playedFrames;
    if (tailFrames <= 0) this.close();
    else setTimeout(() => this.close(), (1000 * tailFrames) / this.#format.sampleRate + TAIL_MARGIN_MILLIS);
  }

  close(): void {
    this.#isClosed = true;
    this.closeInput();
    this.#device.close();
  }

  #setPaused(isPaused: boolean): void {
    if (!this.#output || isPaused === this.#isPaused) return;
    this.#isPaused = isPaused;
    this.#output.setPaused(isPaused);
  }

  #publish(): void {
    this.engine.publish(this.renderedFrames - this.#playedFrames);
  }
}
