import { AudioSystem, LineUnavailableException, type Mixer } from '@sampled/core';

/** What one mixer plays to and records from. An id of '' is the system's choice. */
export interface Device {
  name: string;
  speakerId?: string;
  microphoneId?: string;
}

/** It has the name of Node's default mixer, so that a property which names it works in both. */
export const DEFAULT_DEVICE: Device = { name: 'Default Audio Device', speakerId: '', microphoneId: '' };

// These stand for whichever device the system prefers, and the default mixer follows that already.
const ALIASES = ['', 'default', 'communications'];

let devices: readonly Device[] = [DEFAULT_DEVICE];

/** The default device, then those that the last refresh found. */
export function knownDevices(): readonly Device[] {
  return devices;
}

/**
 * Asks the browser for its speakers and microphones, so that `AudioSystem.getMixerInfo()` lists them from then on, and
 * resolves to that list. Most browsers reveal the devices only after the user has allowed access to a microphone. On
 * Node the list is always up to date.
 * @throws LineUnavailableException if the browser refuses.
 */
export async function refreshMixerInfo(): Promise<Mixer.Info[]> {
  try {
    devices = devicesOf((await globalThis.navigator?.mediaDevices?.enumerateDevices()) ?? []);
  } catch (cause) {
    throw new LineUnavailableException(`The browser would not list its devices: ${cause}`, { cause });
  }
  return AudioSystem.getMixerInfo();
}

/** A speaker and a microphone of one name make one device. A second of the same kind and name gets a number. */
function devicesOf(revealed: MediaDeviceInfo[]): Device[] {
  const byName = new Map([[DEFAULT_DEVICE.name, DEFAULT_DEVICE]]);
  for (const { kind, deviceId, label } of revealed) {
    const isUsable = kind === 'audioinput' || (kind === 'audiooutput' && 'setSinkId' in AudioContext.prototype);
    if (!isUsable || ALIASES.includes(deviceId)) continue;
    const side = kind === 'audioinput' ? 'microphoneId' : 'speakerId';
    const base = label || 'Unnamed device';
    let name = base;
    for (let n = 2; byName.get(name)?.[side] !== undefined; n++) name = `${base} (${n})`;
    byName.set(name, { name, ...byName.get(name), [side]: deviceId });
  }
  return [...byName.values()];
}
