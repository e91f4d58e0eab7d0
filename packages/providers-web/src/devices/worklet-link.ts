import { type EngineLink, type EngineListener, LineUnavailableException } from '@sampled/core';
import type { EngineCommand, EngineReport } from '@sampled/core/engine';
import type { Route } from './context-choice.js';
import { keepRunning } from './keep-running.js';
import { loadWorklet } from './load-worklet.js';
import { connectMicrophone } from './microphone.js';
import { discardContext } from './own-context.js';
import { PROCESSOR_NAME, type WorkletMessage } from './worklet-protocol.js';

const LATENCY_POLL_MILLIS = 50;
/** A guess on the long side, since a late STOP is better than a cut tail. */
const FIREFOX_LATENCY_SECONDS = 0.05;

/** The page's end of one engine, which runs in a node of the route's context. */
export class WorkletLink implements EngineLink {
  readonly sampleRate: number;
  readonly #route: Route;
  readonly #microphoneId: string;
  readonly #listener: EngineListener;
  readonly #session: AbortController;
  readonly #attached: Promise<AudioNode | undefined>;
  #node: AudioWorkletNode | undefined;
  /** What was sent while the worklet was loading. */
  #backlog: [WorkletMessage, ArrayBuffer[]][] = [];
  #releaseMicrophone: (() => void) | undefined;
  #latencyFrames = 0;
  #latencyTimer: ReturnType<typeof setInterval> | undefined;

  /** @param session - aborted when the link closes. */
  constructor(route: Route, microphoneId: string, listener: EngineListener, session: AbortController) {
    this.sampleRate = route.context.sampleRate;
    this.#route = route;
    this.#microphoneId = microphoneId;
    this.#listener = listener;
    this.#session = session;
    const { context, autoResume } = route;
    const { signal } = session;
    context.addEventListener('error', () => this.#lose(), { signal });
    context.addEventListener('statechange', () => context.state === 'closed' && this.#lose(), { signal });
    keepRunning(context, autoResume, signal);
    this.#attached = this.#attach().catch((error: Error) => void this.#fail(error));
  }

  send(command: EngineCommand, transferable: ArrayBuffer[]): void {
    this.#post({ command }, transferable);
  }

  setBusy(busy: boolean): void {
    clearInterval(this.#latencyTimer);
    if (!busy) return;
    this.#updateLatency();
    this.#latencyTimer = setInterval(() => this.#updateLatency(), LATENCY_POLL_MILLIS);
  }

  setCapturing(capturing: boolean): void {
    this.#releaseMicrophone?.();
    this.#releaseMicrophone = undefined;
    if (!capturing) return;
    const { context, autoResume } = this.#route;
    this.#releaseMicrophone = connectMicrophone(this.#attached, this.#microphoneId, {
      // A page that is recording may run its context without a gesture.
      start: () => void (autoResume && context.resume().catch(() => {})),
      capture: (captured) => this.#post({ captured }),
      lose: (readError) => this.#listener.lose({ inputOnly: true, readError }),
    });
  }

  close(): void {
    this.setCapturing(false);
    this.setBusy(false);
    this.#post({ close: true });
    this.#backlog = [];
    if (this.#node) this.#node.port.onmessage = null;
    this.#node?.disconnect();
    this.#session.abort();
  }

  /** Waits only the first time for each context, so later sounds start even if the page blocks straight after. */
  async #attach(): Promise<AudioNode | undefined> {
    const { context, destination } = this.#route;
    const loading = loadWorklet(context);
    if (loading) await loading;
    if (this.#session.signal.aborted) return undefined;
    const node = newEngineNode(context, destination.channelCount);
    node.port.onmessage = ({ data }: MessageEvent<EngineReport>) => this.#listener.receive(data);
    node.onprocessorerror = () => this.#fail(new LineUnavailableException('The audio worklet has failed'));
    node.connect(destination);
    this.#node = node;
    for (const posting of this.#backlog.splice(0)) this.#post(...posting);
    return node;
  }

  #fail(error: Error): void {
    if (this.#session.signal.aborted) return;
    // The open that asked has returned, so nothing else can tell the programmer why its line closed.
    console.error(error);
    this.#lose(error);
  }

  #lose(readError?: Error): void {
    discardContext(this.#route.context);
    this.#listener.lose({ readError });
  }

  /** Only the page can see how long the device takes, and the figure changes as it starts or is replaced. */
  #updateLatency(): void {
    const { context } = this.#route;
    const latencyFrames = Math.round(((context.baseLatency ?? 0) + outputLatencyOf(context)) * context.sampleRate);
    if (latencyFrames === this.#latencyFrames) return;
    this.#latencyFrames = latencyFrames;
    this.#post({ latencyFrames });
  }

  #post(message: WorkletMessage, transferable: ArrayBuffer[] = []): void {
    if (this.#node) this.#node.port.postMessage(message, transferable);
    else this.#backlog.push([message, transferable]);
  }
}

/** Firefox can freeze the page for good if `outputLatency` is read while a device starts, and nothing tells when that is. */
function outputLatencyOf(context: AudioContext): number {
  return navigator.userAgent.includes('Firefox/') ? FIREFOX_LATENCY_SECONDS : (context.outputLatency ?? 0);
}

function newEngineNode(context: AudioContext, channels: number): AudioWorkletNode {
  try {
    const options = { outputChannelCount: [channels], processorOptions: { channels } };
    return new AudioWorkletNode(context, PROCESSOR_NAME, options);
  } catch (cause) {
    throw new LineUnavailableException(`The worklet that was loaded is not 'sampled/worklet.js': ${cause}`, { cause });
  }
}
