import type { MessagePort, Worker } from 'node:worker_threads';
import { type EngineListener, LineUnavailableException } from '@sampled/core';
import { messageOf } from './backend.js';
import workerScript from './worker-main.ts?script';
import type { Call, CallResult, FromWorker, Order, WorkerData } from './worker-messages.js';

/** The worker times every device out by itself. This only ends the wait for a worker that died without a word. */
const WORKER_TIMEOUT_MILLIS = 30_000;

let current: DeviceWorker | undefined;

/** The application's end of the one device worker. It keeps the process alive only while a session is busy. */
export class DeviceWorker {
  readonly #threads = process.getBuiltinModule('node:worker_threads');
  readonly #messageCount = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  readonly #worker: Worker;
  readonly #port: MessagePort;
  readonly #listeners = new Map<number, EngineListener>();
  readonly #busySessions = new Set<number>();
  /** What arrived during a call. A line in the middle of `open` is in no state to hear it. */
  readonly #backlog: FromWorker[] = [];
  #lastId = 0;
  #crash: string | undefined;

  /**
   * Starts the worker on first use, and again if it has crashed.
   * @throws LineUnavailableException if this process may not start workers
   */
  static get(): DeviceWorker {
    try {
      if (!current || current.#crash) current = new DeviceWorker();
      return current;
    } catch (cause) {
      throw new LineUnavailableException(`the sound worker can't start: ${messageOf(cause)}`, { cause });
    }
  }

  private constructor() {
    const { port1, port2 } = new this.#threads.MessageChannel();
    const workerData: WorkerData = { port: port2, messageCount: this.#messageCount };
    // The application's loaders and preloads, from its arguments or NODE_OPTIONS, have no business there.
    const options = { eval: true, execArgv: [], env: {}, name: 'sampled', workerData, transferList: [port2] };
    this.#worker = new this.#threads.Worker(workerScript, options);
    this.#worker.on('error', (error) => this.#dispatch({ type: 'crashed', reason: messageOf(error) })).unref();
    this.#port = port1;
    this.#port.on('message', (message: FromWorker) => {
      this.#backlog.push(message);
      this.#dispatchBacklog();
    });
    this.#port.unref();
  }

  /** Gives the number of a new session. */
  addSession(listener: EngineListener): number {
    this.#listeners.set(++this.#lastId, listener);
    return this.#lastId;
  }

  closeSession(session: number): void {
    this.#listeners.delete(session);
    this.setBusy(session, false);
    this.post({ type: 'close', session });
  }

  setBusy(session: number, isBusy: boolean): void {
    if (isBusy && this.#listeners.has(session)) this.#busySessions.add(session);
    else this.#busySessions.delete(session);
    if (this.#busySessions.size > 0) this.#port.ref();
    else this.#port.unref();
  }

  post(order: Order, transferable: ArrayBuffer[] = []): void {
    this.#port.postMessage(order, transferable);
  }

  /**
   * Blocks until the worker has answered.
   * @throws LineUnavailableException with the worker's reason
   */
  call<C extends Call>(call: C, deviceTimeoutMillis: number): CallResult<C> {
    const callId = ++this.#lastId;
    this.#port.postMessage({ ...call, callId });
    queueMicrotask(() => this.#dispatchBacklog());

    const deadline = performance.now() + WORKER_TIMEOUT_MILLIS + deviceTimeoutMillis;
    for (let message; !this.#crash && (message = this.#take(deadline - performance.now()));) {
      if (message.type === 'answer' && message.callId === callId) {
        if (message.failure !== undefined) throw new LineUnavailableException(message.failure);
        return message.result as CallResult<C>;
      }
      this.#backlog.push(message);
      if (message.type === 'crashed') this.#crash = message.reason;
    }
    throw new LineUnavailableException(`the sound worker failed: ${this.#crash ?? 'it does not answer'}`);
  }

  /** Delivers all that has arrived, after waiting up to that long for something to. */
  receiveSync(timeoutMillis: number): void {
    let message = this.#take(this.#backlog.length > 0 ? 0 : timeoutMillis);
    for (; message; message = this.#take(0)) this.#backlog.push(message);
    this.#dispatchBacklog();
  }

  #take(timeoutMillis: number): FromWorker | undefined {
    const deadline = performance.now() + timeoutMillis;
    for (;;) {
      const countBefore = Atomics.load(this.#messageCount, 0);
      const received = this.#threads.receiveMessageOnPort(this.#port);
      const leftMillis = deadline - performance.now();
      if (received || leftMillis <= 0) return received?.message as FromWorker | undefined;
      Atomics.wait(this.#messageCount, 0, countBefore, leftMillis);
    }
  }

  #dispatchBacklog(): void {
    for (let message; (message = this.#backlog.shift());) this.#dispatch(message);
  }

  #dispatch(message: FromWorker): void {
    if (message.type === 'report') this.#listeners.get(message.session)?.receive(message.report);
    else if (message.type === 'lost') this.#listeners.get(message.session)?.lose({ inputOnly: message.inputOnly });
    else if (message.type === 'crashed') {
      this.#crash = message.reason;
      process.emitWarning(`the sound worker failed: ${message.reason}`, 'SampledWarning');
      for (const listener of [...this.#listeners.values()]) listener.lose();
    }
  }
}
