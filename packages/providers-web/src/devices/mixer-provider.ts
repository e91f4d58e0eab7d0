import { IllegalArgumentException, type Mixer, MixerProvider } from '@sampled/core';
import { type Device, knownDevices } from './device-list.js';
import { WebAudioMixer } from './web-audio-mixer.js';

/** The default mixer, then one for each device that the last refresh revealed. */
export class WebAudioMixerProvider extends MixerProvider {
  override readonly name = 'web-audio';
  /** Kept for good, so that a device has the same Mixer and Info at each refresh. */
  readonly #mixers = new Map<string, WebAudioMixer>();

  override getUnavailableReason(): string | null {
    if (typeof AudioContext === 'undefined') return 'there is no AudioContext here, as in a worker or on a server';
    if (typeof AudioWorkletNode === 'undefined') return 'AudioWorklet needs a page from https: or localhost';
    return null;
  }

  override getMixerInfo(): Mixer.Info[] {
    return this.#listed().map((mixer) => mixer.getMixerInfo());
  }

  override getMixer(info: Mixer.Info | null): Mixer {
    const mixer = this.#listed().find((listed) => !info || listed.getMixerInfo() === info);
    if (!mixer) throw new IllegalArgumentException(`Mixer not supported: ${info}`);
    return mixer;
  }

  #listed(): WebAudioMixer[] {
    if (this.getUnavailableReason() !== null) return [];
    return knownDevices().map((device) => this.#mixerFor(device));
  }

  #mixerFor(device: Device): WebAudioMixer {
    const key = JSON.stringify(device);
    const mixer = this.#mixers.get(key) ?? new WebAudioMixer(device);
    this.#mixers.set(key, mixer);
    return mixer;
  }
}
