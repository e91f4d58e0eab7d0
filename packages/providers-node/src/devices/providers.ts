import { IllegalArgumentException, LineUnavailableException, Mixer, MixerProvider } from '@sampled/core';
import { getSetting } from '@sampled/toolkit/settings';
import { type DeviceList, NO_ANSWER } from './backend.js';
import { DeviceMixer, type SoundSystem } from './device-mixer.js';
import { DeviceWorker } from './device-worker.js';
import { planMixers } from './mixer-plans.js';
import { pulseAudio } from './pulse/access.js';
import { webAudio } from './web-audio/access.js';

/** A system's devices, or why it has none. */
function listDevices(system: SoundSystem): DeviceList | string {
  try {
    const access = system.getAccess();
    const list = DeviceWorker.get().call({ type: 'list', access }, access.timing.timeoutMillis);
    return list.endpoints.length > 0 ? list : 'it found no device';
  } catch (error) {
    if (error instanceof LineUnavailableException) return error.message;
    throw error;
  }
}

/** Lists the devices that a sound system has at the moment of asking. A device keeps its mixer for good. */
abstract class DeviceMixerProvider extends MixerProvider {
  protected abstract readonly system: SoundSystem;
  readonly #mixers = new Map<string, Mixer>();
  #unavailableReason: string | null = null;

  /** Whether to look for devices at all. */
  protected abstract isWanted(): boolean;

  getMixerInfo(): Mixer.Info[] {
    this.#unavailableReason = null;
    if (!this.isWanted()) return [];
    const list = listDevices(this.system);
    if (typeof list === 'string') {
      this.#unavailableReason = `${this.system.title}: ${list}.`;
      return [];
    }
    return planMixers(list.endpoints).map(({ name, description, route }) => {
      const key = JSON.stringify([name, route, list.vendor, list.version]);
      const mixer =
        this.#mixers.get(key) ??
        new DeviceMixer(new Mixer.Info(name, list.vendor, description, list.version), this.system, route);
      this.#mixers.set(key, mixer);
      return mixer.getMixerInfo();
    });
  }

  /** Asks no device: another provider's mixer must cost nothing here. */
  override isMixerSupported(info: Mixer.Info): boolean {
    return this.#find(info) !== undefined;
  }

  getMixer(info: Mixer.Info | null): Mixer {
    const mixer = this.#find(info ?? this.getMixerInfo()[0]);
    if (mixer) return mixer;
    throw new IllegalArgumentException(`Mixer ${info} not supported by this provider`);
  }

  override getUnavailableReason(): string | null {
    return this.#unavailableReason;
  }

  #find(info: Mixer.Info | undefined): Mixer | undefined {
    return [...this.#mixers.values()].find((mixer) => mixer.getMixerInfo() === info);
  }
}

function isPulseAudioWanted(): boolean {
  const choice = getSetting('sampled.devices');
  const isUnusual = process.platform === 'darwin' || process.platform === 'win32';
  return choice === 'pulseaudio' || (choice === 'auto' && (!isUnusual || Boolean(process.env.PULSE_SERVER)));
}

/** The devices of a PulseAudio or PipeWire server. */
export class PulseAudioMixerProvider extends DeviceMixerProvider {
  override readonly name = 'pulseaudio';
  protected readonly system = pulseAudio;

  protected isWanted(): boolean {
    return isPulseAudioWanted();
  }
}

/** The devices of a machine that has no sound server. */
export class WebAudioMixerProvider extends DeviceMixerProvider {
  override readonly name = 'node-web-audio-api';
  protected readonly system = webAudio;

  protected isWanted(): boolean {
    const choice = getSetting('sampled.devices');
    if (choice !== 'auto') return choice === 'node-web-audio-api';
    if (!isPulseAudioWanted()) return true;
    const server = listDevices(pulseAudio);
    return typeof server === 'string' && !server.includes(NO_ANSWER);
  }
}
