import {
  type Backend,
  type Capture,
  type Device,
  type DeviceList,
  type Endpoint,
  type Input,
  messageOf,
  NO_ANSWER,
  type Route,
  type Timing,
} from '../backend.js';
import { AddOnProcess, type WebAudioSettings } from './add-on-process.js';
import { deviceBufferFrames, WebAudioPlayback } from './playback.js';

/** ALSA tells no native rate. Its own mixer runs at this one, and so do most cards. */
const PREFERRED_RATE = process.platform === 'linux' ? 48_000 : undefined;
const INPUT_ONLY_FORMAT = { sampleRate: 48_000, channels: 2 };

/** Listing takes a few tenths of a second, so its outcome is kept this long. */
const LIST_LIFE_MILLIS = 1000;
const BACKGROUND_LIST_LIFE_MILLIS = 5000;

interface Listing {
  outcome: Promise<DeviceList>;
  endedAtMillis: number;
  timedOut: boolean;
}

/** Reaches CoreAudio, WASAPI, ALSA or JACK through node-web-audio-api. */
export class WebAudioBackend implements Backend<WebAudioSettings> {
  readonly #openDevices = new Set<Device>();
  #listing: Listing | undefined;
  #isListing = false;

  async list(settings: WebAudioSettings, timing: Timing): Promise<DeviceList> {
    const last = this.#listing;
    if (!last) return this.#listAfresh(settings, timing);
    const ageMillis = performance.now() - last.endedAtMillis;
    // A game that takes a new Clip for each sound can't wait, and nobody should sit out the same timeout twice.
    const mayWait = this.#openDevices.size === 0 && !last.timedOut;
    if (mayWait && ageMillis > LIST_LIFE_MILLIS) return this.#listAfresh(settings, timing);
    if (!this.#isListing && ageMillis > BACKGROUND_LIST_LIFE_MILLIS) this.#listAfresh(settings, timing).catch(() => {});
    return last.outcome;
  }

  async open(settings: WebAudioSettings, timing: Timing, route: Route, lose: () => void): Promise<Device> {
    let format = INPUT_ONLY_FORMAT;
    let playback: WebAudioPlayback | undefined;
    if (route.output !== undefined) {
      // Only an open device tells its format.
      const addOn = new AddOnProcess(settings);
      const bufferFrames = deviceBufferFrames(timing);
      format = await addOn.start(
        { type: 'play', id: route.output, sampleRate: PREFERRED_RATE, bufferFrames },
        timing.timeoutMillis,
      );
      playback = new WebAudioPlayback(addOn, format, timing, lose);
    }
    const device: Device = {
      ...format,
      openOutput: async (feed) => playback!.start(feed),
      openInput: (capture) => startRecording(settings, timing, route.input ?? null, capture),
      close: () => {
        this.#openDevices.delete(device);
        playback?.close();
      },
    };
    this.#openDevices.add(device);
    return device;
  }

  async #listAfresh(settings: WebAudioSettings, timing: Timing): Promise<DeviceList> {
    this.#isListing = true;
    // ALSA leaves out a card that we hold, so while a device is open the list only grows.
    const known = this.#openDevices.size > 0 ? await this.#listing?.outcome.catch(() => undefined) : undefined;
    const outcome = listDevices(settings, timing, known?.endpoints ?? []);
    const timedOut = await outcome.then(
      () => false,
      (error: unknown) => messageOf(error).startsWith(NO_ANSWER),
    );
    this.#listing = { outcome, endedAtMillis: performance.now(), timedOut };
    this.#isListing = false;
    return outcome;
  }
}

async function listDevices(settings: WebAudioSettings, timing: Timing, known: Endpoint[]): Promise<DeviceList> {
  const addOn = new AddOnProcess(settings);
  const found = await addOn.start({ type: 'list' }, timing.timeoutMillis);
  addOn.stop();
  const endpoints = [...known, ...found.filter(({ id }) => !known.some((endpoint) => endpoint.id === id))];
  return { vendor: 'node-web-audio-api', version: 'Unknown Version', endpoints };
}

async function startRecording(
  settings: WebAudioSettings,
  timing: Timing,
  id: string | null,
  capture: Capture,
): Promise<Input> {
  const addOn = new AddOnProcess(settings);
  const job = { type: 'record', id, sampleRate: PREFERRED_RATE, bufferFrames: deviceBufferFrames(timing) } as const;
  const format = await addOn.start(job, timing.timeoutMillis);
  addOn.onEnd = capture.lose;
  addOn.onMessage = (message) => message.type === 'samples' && capture.captured(message.samples, format);
  return { close: () => addOn.stop() };
}
