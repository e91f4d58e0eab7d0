import type { Device, DeviceList, Endpoint, Feed, Output, Route, Timing } from '../backend.js';
import type { PulseConnection } from './connection.js';
import { followDevice, settingsFor } from './device-settings.js';
import type { ClientSettings } from './discovery.js';
import type { Player } from './player.js';
import { QueuePlayer } from './queue-player.js';
import { QuickPlayer } from './quick-player.js';
import { startRecording } from './recording.js';
import { type DeviceKind, getServerInfo, listDevices, type PulseDevice } from './requests.js';
import type { StreamSettings } from './stream-requests.js';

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

/** Opens the sink and the source of one mixer. */
export async function openPulseDevice(
  connection: PulseConnection,
  defaults: Pick<ClientSettings, DeviceKind>,
  timing: Timing,
  route: Route,
  lose: () => void,
): Promise<Device> {
  function firstSettings(kind: DeviceKind, id: string | null): Promise<StreamSettings> {
    const deviceName = id ?? defaults[kind];
    return settingsFor(connection, kind, deviceName, { deviceName, staysOnDevice: id !== null });
  }
  const inputSettings = (): Promise<StreamSettings> => firstSettings('source', route.input ?? null);
  const first = await (route.output === undefined ? inputSettings() : firstSettings('sink', route.output));
  let player: Player | undefined;
  let isPaused = false;

  async function openOutput(feed: Feed): Promise<Output> {
    const events = { moved: followDevice(connection, 'sink', first, play, lose), lose };

    async function play(settings: StreamSettings): Promise<string> {
      player?.close();
      if (settings !== first) feed.setFormat(settings);
      const next = timing.isLatencyAutomatic
        ? new QuickPlayer(connection, settings, feed, events)
        : new QueuePlayer(connection, settings, feed, events, timing.latencyMillis);
      player = next;
      const deviceName = await next.start();
      if (isPaused) next.setPaused(true);
      return deviceName;
    }

    events.moved(await play(first));
    return {
      setPaused: (value) => player?.setPaused((isPaused = value)),
      receive: (command) => (player?.receive ? player.receive(command) : feed.apply(command)),
    };
  }

  connection.onBroken = lose;
  return {
    sampleRate: first.sampleRate,
    channels: first.channels,
    channelMask: first.channelMask,
    openOutput,
    openInput: async (capture) => startRecording(connection, await inputSettings(), capture),
    close(): void {
      player?.close();
      connection.close();
    },
  };
}
