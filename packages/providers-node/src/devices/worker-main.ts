// The thread that talks to sound devices and runs the engine of every open device mixer.
import { workerData } from 'node:worker_threads';
import { IOException } from '@sampled/core/engine';
import { type Backend, type DeviceList, messageOf } from './backend.js';
import { PulseBackend } from './pulse/pulse-backend.js';
import { Session } from './session.js';
import { WebAudioBackend } from './web-audio/web-audio-backend.js';
import type { Access, Call, FromWorker, Order, SessionNews, ToWorker, WorkerData } from './worker-messages.js';

const { port, messageCount } = workerData as WorkerData;
const backends: Record<Access['backend'], Backend<Access['settings']>> = {
  pulseaudio: new PulseBackend(),
  'node-web-audio-api': new WebAudioBackend(),
};
/** Null stands for a session whose device is still opening. */
const sessions = new Map<number, Session | null>();

function post(message: FromWorker): void {
  port.postMessage(message);
  Atomics.add(messageCount, 0, 1);
  Atomics.notify(messageCount, 0);
}

async function open({ session: id, access, route }: Call & { type: 'open' }): Promise<void> {
  const tell = (news: SessionNews): void => post({ ...news, session: id });
  const lose = (): void => {
    sessions.get(id)?.close();
    if (sessions.delete(id)) tell({ type: 'lost', inputOnly: false });
  };
  sessions.set(id, null);
  const session = new Session(await backends[access.backend].open(access.settings, access.timing, route, lose), tell);
  if (sessions.has(id)) sessions.set(id, session);
  else session.close();
}

async function answer(call: Call): Promise<DeviceList | void> {
  if (call.type === 'list') return backends[call.access.backend].list(call.access.settings, call.access.timing);
  if (call.type === 'open') return open(call);
  const session = sessions.get(call.session);
  if (!session) throw new IOException('the device has gone');
  return session[call.type]();
}

function obey(order: Order): void {
  const session = sessions.get(order.session);
  if (order.type === 'command') session?.receive(order.command);
  else if (order.type === 'closeInput') session?.closeInput();
  else {
    session?.finish();
    sessions.delete(order.session);
  }
}

port.on('message', (message: ToWorker) => {
  if (!('callId' in message)) return obey(message);
  const { callId } = message;
  answer(message).then(
    (result) => post({ type: 'answer', callId, result }),
    (error: unknown) => post({ type: 'answer', callId, failure: messageOf(error) }),
  );
});

// A blocked thread gets no 'error' event, so it has to be told this way.
process.on('uncaughtException', (error) => {
  post({ type: 'crashed', reason: error.stack ?? messageOf(error) });
  for (const session of sessions.values()) session?.close();
  process.exit(1);
});
