// The requests about the server and its devices, each with the parser of its reply.
import { IOException } from '@sampled/core/engine';
import { malformed, type TagReader, type TagWriter, UNSET } from './tags.js';

/** The version that we speak. All that we use has the same layout from OLDEST_VERSION to this one. */
const VERSION = 32;
const OLDEST_VERSION = 24;

const MAX_CHANNELS = 32;
const MAX_SAMPLE_RATE = 1_536_000;

export interface Request<Reply> {
  command: number;
  write?(message: TagWriter): void;
  /** @throws IOException if the reply is malformed */
  parse(reply: TagReader): Reply;
}

/** A sink plays and a source records. */
export type DeviceKind = 'sink' | 'source';

export interface PulseDevice {
  name: string;
  description: string;
  sampleRate: number;
  /** The server's number for each channel's speaker. */
  channelMap: number[];
  /** Whether this is a source that hears what a sink plays. */
  isMonitor: boolean;
}

export const ignore = (): void => {};

export const authenticate = (cookie: Uint8Array): Request<void> => ({
  command: 8,
  write: (message) => message.u32(VERSION).blob(cookie),
  parse(reply) {
    const version = reply.u32() & 0xffff; // The upper half offers shared memory.
    if (version < OLDEST_VERSION) {
      throw new IOException(`the server speaks protocol version ${version}, and ${OLDEST_VERSION} is needed`);
    }
  },
});

export const nameClient = (properties: Record<string, string>): Request<void> => ({
  command: 9,
  write: (message) => message.properties(properties),
  parse: ignore,
});

export const getServerInfo: Request<{ name: string; version: string }> = {
  command: 20,
  parse: (reply) => ({ name: reply.string() ?? '', version: reply.string() ?? '' }),
};

export const listDevices = (kind: DeviceKind): Request<PulseDevice[]> => ({
  command: kind === 'sink' ? 22 : 24,
  parse(reply) {
    const devices: PulseDevice[] = [];
    while (!reply.isAtEnd) devices.push(readDevice(reply, kind));
    return devices;
  },
});

/** A null name asks for the default device. */
export const getDevice = (kind: DeviceKind, name: string | null): Request<PulseDevice> => ({
  command: kind === 'sink' ? 21 : 23,
  write: (message) => message.u32(UNSET).string(name ?? `@DEFAULT_${kind.toUpperCase()}@`),
  parse: (reply) => readDevice(reply, kind),
});

function readDevice(reply: TagReader, kind: DeviceKind): PulseDevice {
  const name = reply.skip(1).string();
  const description = reply.string();
  const { sampleRate, channels } = reply.sampleSpec();
  const channelMap = reply.channelMap();
  const monitorIndex = reply.skip(3).u32(); // After the module, the volume and the mute flag.
  const portCount = reply.skip(10).u32(); // After the monitor's name, latencies, properties, state, card and so on.
  reply.skip(4 * portCount + 1);
  reply.skip(reply.u8()); // The encodings that it takes.

  if (!name) throw malformed(`a ${kind} has no name`);
  if (channels < 1 || channels > MAX_CHANNELS || channels !== channelMap.length) {
    throw malformed(`${name} has ${channels} channels, and a map of ${channelMap.length}`);
  }
  if (sampleRate < 1 || sampleRate > MAX_SAMPLE_RATE) throw malformed(`${name} runs at ${sampleRate} Hz`);
  const isMonitor = kind === 'source' && monitorIndex !== UNSET;
  return { name, description: description || name, sampleRate, channelMap, isMonitor };
}
