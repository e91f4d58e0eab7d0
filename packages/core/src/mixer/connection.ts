import { LineUnavailableException } from '../lang/exceptions.js';
import { describeError } from '../lang/java-lang.js';
import { isBuiltIn } from '../lang/realms.js';
import type { EngineLink, EngineListener, EngineMixerOptions } from './host.js';
import { hasSharedMemory } from '../engine/line-clock.js';
import { MixerClock } from './mixer-clock.js';
import type { ClockReading, Command, DoneReport, Report } from '../engine/protocol.js';

/** An open data line, as its connection sees it. */
export interface Client {
  readonly isInput: boolean;
  receive(report: Report): void;
  receiveClock?(reading: ClockReading): void;
  /** Ends the waits whose time has come. */
  settle(): void;
  lose(readError?: Error): void;
}

export interface Host {
  readonly options: EngineMixerOptions;
  connect(listener: EngineListener): EngineLink | Promise<EngineLink>;
  onConnected(): void;
  onLost(): void;
}

/** One link, from `connect` to `close`. Calls are queued while a host that answered with a promise gets ready. */
interface Session {
  link: EngineLink | null;
  queue: ((link: EngineLink) => void)[];
}

const BLOCK_MILLIS = 100;
const TAIL = -1;
let lineCount = 0;

/** A mixer's way to its engine: made for the first line that opens, and given up after the last. */
export class Connection {
  readonly #host: Host;
  readonly #clients = new Map<number, Client>();
  readonly #busy = new Set<Client>();
  /** Clients with a waiting call. */
  readonly waiting = new Set<Client>();
  /** How much more than its buffer a SourceDataLine takes once it plays. The engine's host says so. */
  extraBufferMillis = 0;
  readonly clock = new MixerClock();
  /** Whether the engine runs with no line open, and takes no device. A timeline then keeps the link up for good. */
  isEngineLasting = false;
  /** A timeline's actions that the engine has not finished, by their id. Null says that their line or engine has gone. */
  readonly actions = new Map<number, { line: number; finish(report: DoneReport | null): void }>();
  /** While the reverb sounds it counts as a line that plays, so that the device and the process stay awake. */
  readonly #tail: Client = { isInput: false, receive() {}, settle() {}, lose: () => this.remove(TAIL) };
  #session: Session | null = null;
  #isHeld = false;
  #batch: Command[] | null = null;
  #isReceiving = false;
  #lingering: ReturnType<typeof setTimeout> | undefined;

  constructor(host: Host) {
    this.#host = host;
  }

  get sharesMemory(): boolean {
    return hasSharedMemory() && this.#host.options.sharedMemory !== false;
  }

  get queuesInput(): boolean {
    return this.#host.options.queuesInput ?? false;
  }

  get minBufferMillis(): number {
    return this.#host.options.minBufferMillis ?? 2;
  }

  /** Keeps the link up with no line open, or ends that. */
  hold(isHeld: boolean): void {
    if (isHeld) this.#connect();
    this.#isHeld = isHeld;
    this.#leaveIfUnused();
  }

  /** Has the engine keep the mixer's clock. With no line open, the link then stays only as long as it lingers. */
  watchClock(): void {
    this.#connect();
    this.clock.sampleRate ||= this.#session?.link?.sampleRate ?? 0;
    this.send(this.clock.watch(this.sharesMemory));
    if (this.#host.options.lingerMillis) this.#leaveIfUnused();
  }

  /** Returns the line's number. */
  add(client: Client): number {
    this.#connect();
    try {
      this.#noteDirection(client, true);
    } catch (error) {
      this.#leaveIfUnused();
      throw error;
    }
    if (!this.#session) throw new LineUnavailableException('The device went away while the line was being opened');
    this.#clients.set(++lineCount, client);
    return lineCount;
  }

  remove(line: number): void {
    const client = this.#clients.get(line);
    if (!client) return;
    this.#clients.delete(line);
    this.#abandonActions((action) => action.line === line);
    this.setBusy(client, false);
    this.#noteDirection(client, false);
    this.#leaveIfUnused();
  }

  setBusy(client: Client, isBusy: boolean): void {
    const wasBusy = this.#busy.size > 0;
    if (isBusy) this.#busy.add(client);
    else this.#busy.delete(client);
    if (wasBusy !== this.#busy.size > 0) this.#call((link) => link.setBusy?.(!wasBusy));
  }

  send(command: Command): void {
    if (this.#batch) this.#batch.push(command);
    else this.#call((link) => link.send(command, clipBuffersIn(command)));
  }

  /** Sends all the commands of `action` as one, so that they hold from the same frame. */
  together(action: () => void): void {
    if (this.#batch) return action();
    const commands: Command[] = (this.#batch = []);
    try {
      action();
    } finally {
      this.#batch = null;
      if (commands.length > 0) this.send(commands.length > 1 ? { type: 'together', commands } : commands[0]);
    }
  }

  isConnected(): boolean {
    return this.#session !== null;
  }

  canBlock(): boolean {
    return Boolean(this.#session?.link?.receiveSync);
  }

  /** Takes the reports that have arrived, where the host allows that without an event-loop turn. */
  poll(): void {
    if (!this.#isReceiving && !this.#batch) this.#session?.link?.receiveSync?.(0);
  }

  block(): void {
    this.#session?.link?.receiveSync?.(BLOCK_MILLIS);
  }

  #call(action: (link: EngineLink) => void): void {
    if (this.#session?.link) action(this.#session.link);
    else this.#session?.queue.push(action);
  }

  #noteDirection({ isInput }: Client, isUsed: boolean): void {
    for (const other of this.#clients.values()) if (other.isInput === isInput) return;
    const note = (link: EngineLink): void => (isInput ? link.setCapturing?.(isUsed) : link.setPlaying?.(isUsed));
    if (this.#session?.link) return note(this.#session.link);
    // The `open` has long returned by the time a queued call is made, so a refusal closes the lines instead.
    this.#call((link) => {
      try {
        note(link);
      } catch (error) {
        queueMicrotask(() => this.#lose({ inputOnly: isInput, outputOnly: !isInput, readError: asError(error) }));
      }
    });
  }

  #connect(): void {
    clearTimeout(this.#lingering);
    this.poll();
    if (this.#session) return;
    const session: Session = { link: null, queue: [] };
    const listener: EngineListener = {
      receive: (report) => void (this.#session === session && this.#receive(report as Report)),
      lose: (loss = {}) => void (this.#session === session && this.#lose(loss)),
    };
    const link = this.#host.connect(listener);
    this.#session = session;
    if ('send' in link) session.link = link;
    else {
      link.then(
        (ready) => {
          for (const action of session.queue) action(ready);
          session.link = ready;
          session.queue = [];
        },
        (error: unknown) => listener.lose({ readError: asError(error) }),
      );
    }
    this.#host.onConnected();
  }

  #leaveIfUnused(): void {
    if (this.#isHeld || this.#clients.size > 0 || !this.#session) return;
    if (this.isEngineLasting && this.clock.isWatched()) return;
    clearTimeout(this.#lingering);
    const { lingerMillis } = this.#host.options;
    if (!lingerMillis) return this.#disconnect();
    this.#lingering = setTimeout(() => this.#disconnect(), lingerMillis);
    (this.#lingering as { unref?(): void }).unref?.();
  }

  #disconnect(): void {
    clearTimeout(this.#lingering);
    this.#call((link) => link.close());
    this.#session = null;
    this.clock.detach();
    this.extraBufferMillis = 0;
    this.#abandonActions(() => true);
  }

  #abandonActions(isAbandoned: (action: { line: number }) => boolean): void {
    for (const [id, action] of this.actions) if (isAbandoned(action)) this.#finishAction(id, null);
  }

  #finishAction(id: number, report: DoneReport | null): void {
    const action = this.actions.get(id);
    this.actions.delete(id);
    action?.finish(report);
  }

  #noteTail(isSounding: boolean): void {
    if (!isSounding) return this.remove(TAIL);
    clearTimeout(this.#lingering);
    this.#noteDirection(this.#tail, true);
    this.#clients.set(TAIL, this.#tail);
    this.setBusy(this.#tail, true);
  }

  #receive(report: Report): void {
    const wasReceiving = this.#isReceiving;
    this.#isReceiving = true;
    try {
      if (report.type === 'rate') return void (this.clock.sampleRate = report.sampleRate);
      if (report.type === 'extraBuffer') return void (this.extraBufferMillis = report.millis);
      if (report.type === 'done') return this.#finishAction(report.id, report);
      if (report.type === 'tail') return this.#noteTail(report.isSounding);
      if (report.type !== 'clocks') return this.#clients.get(report.line)?.receive(report);
      for (const reading of report.clocks) {
        if (reading[0] === 0) this.clock.receive(reading);
        else this.#clients.get(reading[0])?.receiveClock?.(reading);
      }
      for (const client of [...this.waiting]) client.settle();
    } finally {
      this.#isReceiving = wasReceiving;
    }
  }

  #lose({ inputOnly, outputOnly, readError }: NonNullable<Parameters<EngineListener['lose']>[0]>): void {
    const lost = [...this.#clients.values()].filter(({ isInput }) => (isInput ? !outputOnly : !inputOnly));
    const isTotal = !inputOnly && !outputOnly;
    if (isTotal) {
      for (const client of lost) this.setBusy(client, false);
      this.#disconnect();
    }
    for (const client of lost) client.lose(readError);
    if (isTotal) this.#host.onLost();
  }
}

function asError(error: unknown): Error {
  return isBuiltIn(error, Error) ? error : new LineUnavailableException(describeError(error));
}

/**
 * A Clip's sound is moved to the engine, not shared with it. A thread's collector doesn't count shared memory, so the
 * engine's, which allocates little, would hold on to closed Clips.
 */
function clipBuffersIn(command: Command): ArrayBuffer[] {
  if (command.type === 'together') return command.commands.flatMap(clipBuffersIn);
  return command.type === 'open' && command.bytes ? [command.bytes.buffer as ArrayBuffer] : [];
}
