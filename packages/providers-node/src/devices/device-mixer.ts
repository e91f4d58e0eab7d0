import { type EngineLink, type EngineListener, EngineMixer, LineUnavailableException, type Mixer } from '@sampled/core';
import type { Route, Timing } from './backend.js';
import { DeviceWorker } from './device-worker.js';
import type { Access } from './worker-messages.js';

/** Programs that open a Clip for each sound would otherwise reconnect each time. */
const LINGER_MILLIS = 2000;

/** A sound system, as the application's thread sees it. Both methods read the properties and environment afresh. */
export interface SoundSystem {
  /** Its name in messages. */
  readonly title: string;
  getTiming(): Timing;
  /** @throws LineUnavailableException where it is plain, without asking the worker, that the system isn't there */
  getAccess(): Access;
}

/** A mixer whose engine runs in the device worker. */
export class DeviceMixer extends EngineMixer {
  readonly #system: SoundSystem;
  readonly #route: Route;

  constructor(info: Mixer.Info, system: SoundSystem, route: Route) {
    super(info, {
      output: route.output !== undefined,
      input: route.input !== undefined,
      lingerMillis: LINGER_MILLIS,
      get minBufferMillis() {
        return system.getTiming().latencyMillis;
      },
    });
    this.#system = system;
    this.#route = route;
  }

  protected connect(listener: EngineListener): EngineLink {
    const access = this.#explained(() => this.#system.getAccess());
    const worker = DeviceWorker.get();
    const session = worker.addSession(listener);
    const { timeoutMillis } = access.timing;
    const open = (type: 'openOutput' | 'openInput'): void =>
      this.#explained(() => worker.call({ type, session }, timeoutMillis));
    try {
      this.#explained(() => worker.call({ type: 'open', session, access, route: this.#route }, timeoutMillis));
    } catch (error) {
      worker.closeSession(session);
      throw error;
    }
    return {
      send: (command, transferable) => worker.post({ type: 'command', session, command }, transferable),
      receiveSync: (timeoutMillis) => worker.receiveSync(timeoutMillis),
      setBusy: (isBusy) => worker.setBusy(session, isBusy),
      // An output that is left without lines pauses by itself.
      setPlaying: (isPlaying) => (isPlaying ? open('openOutput') : undefined),
      setCapturing: (isCapturing) => (isCapturing ? open('openInput') : worker.post({ type: 'closeInput', session })),
      close: () => worker.closeSession(session),
    };
  }

  #explained<T>(action: () => T): T {
    try {
      return action();
    } catch (cause) {
      if (!(cause instanceof LineUnavailableException)) throw cause;
      const message = `Can't open "${this.getMixerInfo().getName()}" through ${this.#system.title}: ${cause.message}`;
      throw new LineUnavailableException(message, { cause });
    }
  }
}
