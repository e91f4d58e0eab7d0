import { AudioSystem, LineUnavailableException, type Mixer } from '@sampled/core';

/** A speaker or microphone that the browser has revealed. */
export interface Device {
  id: string;
  name: string;
  isInput: boolean;
}

// These stand for whichever device the system prefers, and the default mixer follows that already.
const ALIASES = ['', 'default', 'communications'];

let devices: readonly Device[] = [];

/** The devices that the last refresh found. */
export function knownDevices(): readonly Device[] {
  return devices;
}

/**
 * Asks the browser for its speakers and microphones, and gives `AudioSystem.getMixerInfo()`, which lists them from
 * then on. Most browsers reveal them only once the user has allowed a microphone. On Node the list is always current.
 * @throws LineUnavailableException if the browser refuses.
 */
export async function refreshMixerInfo(): Promise<Mixer.Info[]> {
  try {
    const revealed = (await globalThis.navigator?.mediaDevices?.enumerateDevices()) ?? [];
    devices = revealed
      .filter(({ kind, deviceId }) => kind !== 'videoinput' && !ALIASES.includes(deviceId))
      .map(({ kind, deviceId, label }) => ({
        id: deviceId,
        name: label || `Device ${deviceId.slice(0, 8)}`,
        isInput: kind === 'audioinput',
      }));
  } catch (cause) {
    throw new LineUnavailableException(`The browser would not list its devices: ${cause}`, { cause });
  }
  return AudioSystem.getMixerInfo();
}
