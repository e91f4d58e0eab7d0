import type { EngineLink, EngineListener } from '@sampled/core';
import type { EngineCommand, EngineReport } from '@sampled/core/engine';
import type { Route } from './context-choice.js';
import { connectMicrophone } from './microphone.js';
import { PROCESSOR_NAME, type WorkletMessage } from './worklet-protocol.js';

/** The page's end of one engine, which runs in a node of a context that has loaded the worklet. */
export class WorkletLink implements EngineLink {
  readonly #route: Route;
  readonly #microphoneId: string;
  readonly #listener: EngineListener;
  readonly #session: AbortController;
  readonly #node: AudioWorkletNode;
  #releaseMicrophone: (() => void) | undefined;
  #latencyFrames = 0;

  /** @param session - aborted when the link closes. */
  constructor(route: Route, microphoneId: string, listener: EngineListener, session: AbortController) {
    this.#route = route;
    this.#microphoneId = microphoneId;
    this.#listener = listener;
    this.#session = session;
    const outputChannelCount = [route.destination.channelCount];
    this.#node = new AudioWorkletNode(route.context, PROCESSOR_NAME, {
      outputChannelCount,
      processorOptions: { channels: outputChannelCount[0] },
    });
    this.#node.port.onmessage = ({ data }: MessageEvent<EngineReport>) => {
      this.#updateLatency();
      listener.receive(data);
    };
    this.#node.onprocessorerror = () => listener.lose();
    this.#node.connect(route.destination);
  }

  send(command: EngineCommand): void {
    this.#updateLatency();
    this.#post({ command });
  }

  setCapturing(capturing: boolean): void {
    this.#releaseMicrophone?.();
    this.#releaseMicrophone = undefined;
    if (!capturing) return;
    const { context, autoResume } = this.#route;
    this.#releaseMicrophone = connectMicrophone(this.#node, this.#microphoneId, {
      // A page that is recording may run its context without a gesture.
      start: () => void (autoResume && context.resume().catch(() => {})),
      lose: (readError) => this.#listener.lose({ inputOnly: true, readError }),
    });
  }

  close(): void {
    this.setCapturing(false);
    this.#post({ close: true });
    this.#node.port.onmessage = null;
    this.#node.disconnect();
    this.#session.abort();
  }

  /** Only the page can see how long the device takes, and the figure changes as it starts or is replaced. */
  #updateLatency(): void {
    const { baseLatency = 0, outputLatency = 0, sampleRate } = this.#route.context;
    const latencyFrames = Math.round((baseLatency + outputLatency) * sampleRate);
    if (latencyFrames === this.#latencyFrames) return;
    this.#latencyFrames = latencyFrames;
    this.#post({ latencyFrames });
  }

  #post(message: WorkletMessage): void {
    this.#node.port.postMessage(message);
  }
}
