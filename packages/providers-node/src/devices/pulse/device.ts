import type { Device, DeviceList, Endpoint, Route, Timing } from '../backend.js';
import type { PulseConnection } from './connection.js';
import type { ClientSettings } from './discovery.js';
import { PulsePlayback } from './playback.js';
import { startRecording } from './recording.js';
import {
  type DeviceKind,
  getDevice,
  getServerInfo,
  listDevices,
  type PulseDevice,
  type StreamSettings,
} from './requests.js';

/** The server keeps what we are late to fetch, so small pieces risk nothing. */
const RECORD_PIECE_MILLIS = 10;

/** The server's speaker numbers in a WAV file's order, which is the engine's: front, low, rear, beside centre, side. */
const SPEAKER_ORDER = [0, 1, 2, 3, 7, 5, 6, 8, 9, 4, 10, 11];

/** Sinks, then microphones, then the sinks' monitors. */
export async function listPulseDevices(connection: PulseConnection): Promise<DeviceList> {
  const [server, sinks, sources] = await Promise.all([
    connection.ask(getServerInfo),
    connection.ask(listDevices('sink')),
    connection.ask(listDevices('source')),
  ]);
  const endpointsOf = (direction: Endpoint['direction'], devices: PulseDevice[]): Endpoint[] =>
    devices.map(({ name, description }) => ({ direction, id: name, label: description }));
  sources.sort((a, b) => Number(a.isMonitor) - Number(b.isMonitor));
  const endpoints = [...endpointsOf('output', sinks), ...endpointsOf('input', sources)];
  return { vendor: server.name, version: server.version, endpoints };
}

/** Streams run at their device's own rate and channels, so that the server changes no sample. */
export async function openPulseDevice(
  connection: PulseConnection,
  defaults: Pick<ClientSettings, DeviceKind>,
  timing: Timing,
  route: Route,
  lose: () => void,
): Promise<Device> {
  async function settingsFor(kind: DeviceKind, id: string | null, latencyMillis: number): Promise<StreamSettings> {
    const deviceName = id ?? defaults[kind];
    const { sampleRate, channelMap } = await connection.ask(getDevice(kind, deviceName));
    const rank = (speaker: number): number =>
      SPEAKER_ORDER.includes(speaker) ? SPEAKER_ORDER.indexOf(speaker) : speaker;
    channelMap.sort((a, b) => rank(a) - rank(b));
    const latencyFrames = (latencyMillis * sampleRate) / 1000;
    return { deviceName, staysOnDevice: id !== null, sampleRate, channelMap, latencyFrames };
  }
  const inputSettings = (): Promise<StreamSettings> => settingsFor('source', route.input ?? null, RECORD_PIECE_MILLIS);

  const settings = await (route.output === undefined
    ? inputSettings()
    : settingsFor('sink', route.output, timing.latencyMillis));
  let playback: PulsePlayback | undefined;
  connection.handlers.broken = lose;
  return {
    sampleRate: settings.sampleRate,
    channels: settings.channelMap.length,
    async openOutput(feed) {
      playback = new PulsePlayback(connection, settings, (timing.maxLatencyMillis * settings.sampleRate) / 1000, feed);
      await playback.start(lose);
      return playback;
    },
    openInput: async (capture) => startRecording(connection, await inputSettings(), capture),
    close(): void {
      playback?.stopClock();
      connection.close();
    },
  };
}
