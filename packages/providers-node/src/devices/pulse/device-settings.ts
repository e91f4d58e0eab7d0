import type { PulseConnection } from './connection.js';
import { type DeviceKind, getDevice } from './requests.js';
import type { StreamSettings } from './stream-requests.js';

/** The server's speaker numbers in a WAV file's order, which is the engine's. A number's place is its bit in a mask. */
const SPEAKER_ORDER = [1, 2, 3, 7, 5, 6, 8, 9, 4, 10, 11, 44, 45, 47, 46, 48, 50, 49];

const placeOf = (speaker: number): number =>
  SPEAKER_ORDER.includes(speaker) ? SPEAKER_ORDER.indexOf(speaker) : SPEAKER_ORDER.length + speaker;

/** 0 unless each channel has a speaker of its own that a mask can name. */
function maskOf(channelMap: number[]): number {
  const isNamed = channelMap.every(
    (speaker, i) => SPEAKER_ORDER.includes(speaker) && channelMap.indexOf(speaker) === i,
  );
  return isNamed ? channelMap.reduce((mask, speaker) => mask | (1 << placeOf(speaker)), 0) : 0;
}

/**
 * A stream at a device's own rate and channels, so that the server changes no sample.
 * @param formatOf - the device, or null for the default one.
 */
export async function settingsFor(
  connection: PulseConnection,
  kind: DeviceKind,
  formatOf: string | null,
  { deviceName, staysOnDevice }: Pick<StreamSettings, 'deviceName' | 'staysOnDevice'>,
): Promise<StreamSettings> {
  const { sampleRate, channelMap } = await connection.ask(getDevice(kind, formatOf));
  channelMap.sort((a, b) => placeOf(a) - placeOf(b));
  return {
    deviceName,
    staysOnDevice,
    sampleRate,
    channels: channelMap.length,
    channelMap,
    channelMask: maskOf(channelMap),
  };
}

/**
 * Keeps a stream in the format of whichever device the server puts it on.
 * @param reopen - replaces the stream, and gives the device that the new one is on.
 * @returns the function to call with each device that the stream is found on.
 */
export function followDevice(
  connection: PulseConnection,
  kind: DeviceKind,
  first: StreamSettings,
  reopen: (settings: StreamSettings) => Promise<string>,
  lose: () => void,
): (deviceName: string) => void {
  let current = first;
  let following = Promise.resolve();
  async function follow(deviceName: string): Promise<void> {
    // A device that has gone again is followed by another move, or by the stream's end.
    const next = await settingsFor(connection, kind, deviceName, first).catch(() => current);
    if (next.sampleRate === current.sampleRate && String(next.channelMap) === String(current.channelMap)) return;
    current = next;
    // A stream that names its device no longer follows the system's choice, so that is the second try.
    if ((await reopen(next)) !== deviceName) await reopen({ ...next, deviceName });
  }
  return (deviceName) => void (following = following.then(() => follow(deviceName)).catch(lose));
}
