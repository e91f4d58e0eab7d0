import {
  type EngineLink,
  type EngineListener,
  EngineMixer,
  IllegalStateException,
  LineUnavailableException,
  Mixer,
} from '@sampled/core';
import { choice, type Route } from './context-choice.js';
import type { Device } from './device-list.js';
import { keepRunning } from './keep-running.js';
import { loadWorklet } from './load-worklet.js';
import { borrowContext, discardContext, latencyMillis } from './own-context.js';
import { WorkletLink } from './worklet-link.js';

/** A data line is fed from the page's thread, which also has frames to draw. */
const MIN_BUFFER_MILLIS = 60;
/** Long enough for the last sound to leave the device, and for the next one to start without waking it. */
const LINGER_MILLIS = 3000;

/** The browser's default speaker and microphone, or one device that it has revealed. */
export class WebAudioMixer extends EngineMixer {
  readonly #device: Device | undefined;
  #listener: EngineListener | undefined;

  constructor(device?: Device) {
    const description = device ? (device.isInput ? 'Microphone' : 'Speaker') : "The browser's speaker and microphone";
    super(new Mixer.Info(device?.name ?? 'default', 'Web Audio', description, '1'), {
      output: !device?.isInput,
      input: (device?.isInput ?? true) && navigator.mediaDevices !== undefined,
      lingerMillis: LINGER_MILLIS,
      get minBufferMillis() {
        return Math.max(MIN_BUFFER_MILLIS, 3 * latencyMillis());
      },
    });
    this.#device = device;
    if (!device) choice.beforeChange = () => this.#leaveContext();
  }

  protected override connect(listener: EngineListener): EngineLink | Promise<EngineLink> {
    const session = new AbortController();
    const { signal } = session;
    const route = this.#route(signal);
    const { context } = route;
    const link = (): EngineLink =>
      new WorkletLink(route, this.#device?.isInput ? this.#device.id : '', listener, session);
    const loseDevice = (): void => {
      discardContext(context);
      listener.lose();
    };

    this.#listener = listener;
    context.addEventListener('error', loseDevice, { signal });
    context.addEventListener('statechange', () => context.state === 'closed' && loseDevice(), { signal });
    keepRunning(context, route.autoResume, signal);
    return (
      loadWorklet(context)
        ?.then(link)
        .catch((error: unknown) => {
          session.abort();
          discardContext(context);
          // The open that asked has returned, so nothing else can tell the programmer why its line closed.
          console.error(error);
          throw error;
        }) ?? link()
    );
  }

  #route(signal: AbortSignal): Route {
    const device = this.#device;
    if (!device && choice.route) {
      if (choice.route.context.state !== 'closed') return choice.route;
      throw new LineUnavailableException('The AudioContext that was given to useAudioContext is closed');
    }
    const context = borrowContext(device && !device.isInput ? device.id : '', signal);
    return { context, destination: context.destination, autoResume: true };
  }

  #leaveContext(): void {
    const openCount = this.getSourceLines().length + this.getTargetLines().length;
    if (openCount > 0) {
      throw new IllegalStateException(`Close the default mixer's ${openCount} open lines before changing its context`);
    }
    // Ends a link that is only lingering.
    this.#listener?.lose();
  }
}
