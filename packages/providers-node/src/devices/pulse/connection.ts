import type { Duplex } from 'node:stream';
import { IOException } from '@sampled/core/engine';
import { messageOf, NO_ANSWER } from '../backend.js';
import { Watchdog } from '../watchdog.js';
import { CONTROL_CHANNEL, packetOf, PacketSplitter } from './packets.js';
import { getServerInfo, type Request } from './requests.js';
import { type Placement, readMove } from './stream-requests.js';
import { TagReader, TagWriter, UNSET } from './tags.js';

const ERROR = 0;
const REPLY = 2;

/** What the server says of its own accord, by command number. */
const WANTED = 61;
const PLAYBACK_KILLED = 64;
const RECORD_KILLED = 65;
const SUBSCRIPTION_EVENT = 66;
const PLAYBACK_MOVED = 78;
const RECORD_MOVED = 79;

const REFUSALS: Record<number, string> = {
  1: 'access denied (is the cookie right?)',
  3: 'invalid argument',
  5: 'no such device',
  17: 'protocol version not supported',
  19: 'not supported',
  25: 'input/output error',
  26: 'device busy',
};

/** Far more than any latency asks for: a server that leaves this much unread is broken. */
const MAX_UNSENT_BYTES = 64 << 20;

/** Hears what the server says about one stream. */
export interface StreamHandlers {
  wanted?(byteCount: number): void;
  recorded?(bytes: Buffer): void;
  moved(placement: Placement): void;
  killed(): void;
}

interface Pending {
  take(reply: TagReader): void;
  reject(error: Error): void;
}

/** A conversation with a PulseAudio server. It ends at the first malformed message, or if the server falls silent. */
export class PulseConnection {
  /** By channel. Streams that play and streams that record are numbered apart. */
  readonly streams = { sink: new Map<number, StreamHandlers>(), source: new Map<number, StreamHandlers>() };
  /** Told when the connection has ended, other than by `close`. */
  onBroken: (() => void) | undefined;
  /** Told the index of any playing stream that has changed, once that has been subscribed to. */
  onStreamChanged: ((index: number) => void) | undefined;
  readonly #socket: Duplex;
  readonly #pending = new Map<number, Pending>();
  readonly #watchdog: Watchdog;
  readonly #heartbeat: NodeJS.Timeout;
  #nextSerial = 0;
  #end: IOException | undefined;

  constructor(socket: Duplex, timeoutMillis: number) {
    this.#socket = socket;
    this.#watchdog = new Watchdog(timeoutMillis, () => {
      if (this.#pending.size > 0) this.#break(new IOException(`${NO_ANSWER} within ${timeoutMillis} ms`));
    });
    // A recording or paused client asks nothing, and would never notice a frozen server.
    this.#heartbeat = setInterval(() => this.#pending.size === 0 && this.tell(getServerInfo), timeoutMillis / 3);

    const splitter = new PacketSplitter((channel, payload) => this.#receive(channel, payload));
    socket.on('data', (chunk: Buffer) => {
      this.#watchdog.noteProgress();
      try {
        splitter.push(chunk);
      } catch (error) {
        if (!(error instanceof IOException)) throw error;
        this.#break(error);
      }
    });
    socket.on('error', (cause) => this.#break(new IOException(describeSocketError(cause), { cause })));
    socket.on('close', () => this.#break(new IOException('the server closed the connection')));
  }

  /**
   * Rejects with an IOException. `onReply` runs before the next message is read, which a `then` would not: it is the
   * place to start listening to a new stream.
   */
  ask<Reply>(request: Request<Reply>, onReply?: (reply: Reply) => void): Promise<Reply> {
    if (this.#end) return Promise.reject(this.#end);
    const serial = this.#nextSerial;
    this.#nextSerial = (serial + 1) % UNSET;
    const message = new TagWriter().u32(request.command, serial);
    request.write?.(message);

    return new Promise((resolve, reject) => {
      const take = (reader: TagReader): void => {
        const reply = request.parse(reader);
        onReply?.(reply);
        resolve(reply);
      };
      this.#pending.set(serial, { take, reject });
      this.send(CONTROL_CHANNEL, message.toBuffer());
    });
  }

  /** For a request whose refusal changes nothing: the end of a stream or of the connection is reported anyway. */
  tell<Reply>(request: Request<Reply>, onReply?: (reply: Reply) => void): void {
    this.ask(request, onReply).catch(() => {});
  }

  /** Copies the bytes to a channel. */
  send(channel: number, bytes: Uint8Array, seekBytes = 0): void {
    if (this.#socket.writableLength > MAX_UNSENT_BYTES) this.#break(new IOException('the server has stopped reading'));
    if (!this.#end) this.#socket.write(packetOf(channel, bytes, seekBytes));
  }

  /** Sends all that `action` sends in one write, so that the server takes it in one go. */
  together(action: () => void): void {
    this.#socket.cork();
    try {
      action();
    } finally {
      this.#socket.uncork();
    }
  }

  /** Ends the connection, and with it all its streams. */
  close(reason = new IOException('the connection is closed')): void {
    if (this.#end) return;
    this.#end = reason;
    this.#watchdog.stop();
    clearInterval(this.#heartbeat);
    this.#socket.destroy();
    for (const { reject } of this.#pending.values()) reject(reason);
    this.#pending.clear();
  }

  #break(reason: IOException): void {
    if (this.#end) return;
    this.close(reason);
    this.onBroken?.();
  }

  #receive(channel: number, payload: Buffer): void {
    if (this.#end) return;
    if (channel !== CONTROL_CHANNEL) return this.streams.source.get(channel)?.recorded?.(payload);

    const message = new TagReader(payload);
    const command = message.u32();
    const serial = message.u32();
    if (command === REPLY || command === ERROR) return this.#settle(serial, command === REPLY, message);

    if (command === SUBSCRIPTION_EVENT) return this.onStreamChanged?.(message.skip(1).u32());
    const isRecord = command === RECORD_KILLED || command === RECORD_MOVED;
    const handlers = (): StreamHandlers | undefined => this.streams[isRecord ? 'source' : 'sink'].get(message.u32());
    if (command === WANTED) handlers()?.wanted?.(message.u32());
    else if (command === PLAYBACK_KILLED || command === RECORD_KILLED) handlers()?.killed();
    else if (command === PLAYBACK_MOVED || command === RECORD_MOVED) handlers()?.moved(readMove(message, isRecord));
  }

  #settle(serial: number, isReply: boolean, message: TagReader): void {
    const pending = this.#pending.get(serial);
    // PipeWire reports a stream's error under a serial of its own. A stream that has ended is reported as killed.
    if (!pending) return;
    if (isReply) pending.take(message);
    else {
      const code = message.u32();
      pending.reject(new IOException(REFUSALS[code] ?? `refused with error ${code}`));
    }
    this.#pending.delete(serial);
  }
}

function describeSocketError(error: NodeJS.ErrnoException): string {
  if (error.code === 'ENOENT') return 'no such socket';
  if (error.code === 'ECONNREFUSED') return 'connection refused';
  return messageOf(error) || String(error.code);
}
