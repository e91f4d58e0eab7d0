// The script that runs in the AudioWorklet: one engine for each node.
import { MixingEngine } from '@sampled/core/engine';
import type { CapturedBlock } from './devices/track-reader.js';
import { PROCESSOR_NAME, type WorkletMessage } from './devices/worklet-protocol.js';

declare const sampleRate: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: typeof EngineProcessor): void;

class EngineProcessor extends AudioWorkletProcessor {
  readonly #engine: MixingEngine;
  #interleaved = new Float32Array(0);
  #latencyFrames = 0;
  #isOpen = true;

  constructor({ processorOptions: { channels } }: { processorOptions: { channels: number } }) {
    super();
    this.#engine = new MixingEngine({ sampleRate, channels, report: (report) => this.port.postMessage(report) });
    this.port.onmessage = ({ data }: MessageEvent<WorkletMessage>) => {
      if ('command' in data) this.#engine.receive(data.command);
      else if ('captured' in data) this.#receiveCaptured(data.captured);
      else if ('latencyFrames' in data) this.#latencyFrames = data.latencyFrames;
      else this.#close();
    };
  }

  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    if (!this.#isOpen) return false;
    this.#capture(inputs[0], sampleRate);
    this.#render(outputs[0]);
    this.#engine.publish(this.#latencyFrames);
    return true;
  }

  #receiveCaptured(block: CapturedBlock): void {
    this.#capture(block.planes, block.sampleRate);
    // So that a recording goes on while the context is suspended.
    this.#engine.publish(this.#latencyFrames);
  }

  #capture(input: Float32Array[], inputRate: number): void {
    const channels = input.length;
    if (channels === 0) return;
    const frameCount = input[0].length;
    const interleaved = this.#room(frameCount * channels);
    for (let channel = 0; channel < channels; channel++) {
      const samples = input[channel];
      for (let frame = 0; frame < frameCount; frame++) interleaved[frame * channels + channel] = samples[frame];
    }
    this.#engine.capture(interleaved, frameCount, channels, inputRate);
  }

  #render(output: Float32Array[]): void {
    const channels = output.length;
    if (channels === 0) return;
    const frameCount = output[0].length;
    const interleaved = this.#room(frameCount * channels);
    this.#engine.render(interleaved, frameCount);
    for (let channel = 0; channel < channels; channel++) {
      const samples = output[channel];
      for (let frame = 0; frame < frameCount; frame++) samples[frame] = interleaved[frame * channels + channel];
    }
  }

  /** Grows only at the first block, and for a microphone's first. */
  #room(sampleCount: number): Float32Array {
    if (this.#interleaved.length < sampleCount) this.#interleaved = new Float32Array(sampleCount);
    return this.#interleaved;
  }

  #close(): void {
    this.#isOpen = false;
    this.port.onmessage = null;
    this.port.close();
  }
}

registerProcessor(PROCESSOR_NAME, EngineProcessor);
