import {
  type EngineLink,
  type EngineListener,
  EngineMixer,
  IllegalStateException,
  LineUnavailableException,
  Mixer,
} from '@sampled/core';
import { choice, type Route } from './context-choice.js';
import { DEFAULT_DEVICE, type Device } from './device-list.js';
import { borrowContext, latencyMillis } from './own-context.js';
import { WorkletLink } from './worklet-link.js';

/** A data line is fed from the page's thread, which also has frames to draw. */
const MIN_BUFFER_MILLIS = 60;
/** Long enough for the last sound to leave the device, and for the next one to start without waking it. */
const LINGER_MILLIS = 3000;

/** The browser's default speaker and microphone, or a device that it has revealed. */
export class WebAudioMixer extends EngineMixer {
  readonly #device: Device;
  #listener: EngineListener | undefined;

  constructor(device: Device) {
    const output = device.speakerId !== undefined;
    const input = device.microphoneId !== undefined && navigator.mediaDevices !== undefined;
    const description = output && input ? 'Output and input' : output ? 'Output' : 'Input';
    super(new Mixer.Info(device.name, 'Web Audio', description, '1'), {
      output,
      input,
      lingerMillis: LINGER_MILLIS,
      queuesInput: true,
      get minBufferMillis() {
        return Math.max(MIN_BUFFER_MILLIS, 3 * latencyMillis());
      },
    });
    this.#device = device;
    if (device === DEFAULT_DEVICE) choice.beforeChange = () => this.#leaveContext();
  }

  protected override connect(listener: EngineListener): EngineLink {
    const session = new AbortController();
    const route = this.#route(session.signal);
    this.#listener = listener;
    return new WorkletLink(route, this.#device.microphoneId ?? '', listener, session);
  }

  #route(signal: AbortSignal): Route {
    if (this.#device === DEFAULT_DEVICE && choice.route) {
      if (choice.route.context.state !== 'closed') return choice.route;
      throw new LineUnavailableException('The AudioContext that was given to useAudioContext is closed');
    }
    const context = borrowContext(this.#device.speakerId ?? '', signal);
    return { context, destination: context.destination, autoResume: true };
  }

  #leaveContext(): void {
    if (this.isOpen()) {
      throw new IllegalStateException("Close the default mixer's open lines before changing its context");
    }
    // Ends a link that is only lingering.
    this.#listener?.lose();
  }
}
