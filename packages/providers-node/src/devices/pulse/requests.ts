// The requests that this client makes, each with the parser of its reply.
import { IOException } from '@sampled/core/engine';
import { malformed, type TagReader, type TagWriter, UNSET } from './tags.js';

/** The version that we speak. All that we use has the same layout from OLDEST_VERSION to this one. */
const VERSION = 32;
const OLDEST_VERSION = 24;

const FLOAT32_LITTLE_ENDIAN = 5;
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

/** A stream of 32-bit floats. */
export interface StreamSettings {
  /** Null leaves the choice to the server. */
  deviceName: string | null;
  /** Whether the stream ends with its device, rather than moving to another. */
  staysOnDevice: boolean;
  sampleRate: number;
  channelMap: number[];
  latencyFrames: number;
}

const ignore = (): void => {};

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

const off = (count: number): boolean[] => new Array<boolean>(count).fill(false);
const bytesOf = (frameCount: number, { channelMap }: StreamSettings): number =>
  Math.ceil(frameCount) * channelMap.length * Float32Array.BYTES_PER_ELEMENT;

function writeStreamStart(message: TagWriter, { deviceName, sampleRate, channelMap }: StreamSettings): void {
  message.sampleSpec({ sampleFormat: FLOAT32_LITTLE_ENDIAN, channels: channelMap.length, sampleRate });
  message.channelMap(channelMap).u32(UNSET).string(deviceName);
  message.u32(UNSET).booleans(false); // The largest buffer is the server's choice, and the stream starts uncorked.
}

function writeRouting(message: TagWriter, { staysOnDevice }: StreamSettings, mediaName: string): void {
  const latencyIncludesDevice = true;
  message.booleans(...off(5), staysOnDevice, ...off(2), latencyIncludesDevice).properties({ 'media.name': mediaName });
}

/** The target fill, the fill at which play starts, and the smallest request, a quarter of the first. */
const playbackBuffer = (settings: StreamSettings): number[] => [
  bytesOf(settings.latencyFrames, settings),
  UNSET,
  bytesOf(settings.latencyFrames / 4, settings),
];

export const createPlayback = (settings: StreamSettings): Request<{ channel: number; wantedBytes: number }> => ({
  command: 3,
  write(message) {
    writeStreamStart(message, settings);
    message.u32(...playbackBuffer(settings), 0).fullVolume(settings.channelMap.length);
    writeRouting(message, settings, 'Playback');
    message.booleans(...off(7)).u8(0); // The volume is the server's to choose, and no other encoding is offered.
  },
  parse: (reply) => ({ channel: reply.u32(), wantedBytes: reply.skip(1).u32() }),
});

export const resizePlayback = (channel: number, settings: StreamSettings): Request<void> => ({
  command: 72,
  write: (message) => message.u32(channel, UNSET, ...playbackBuffer(settings)).booleans(true, false),
  parse: ignore,
});

export const createRecord = (settings: StreamSettings): Request<{ channel: number }> => ({
  command: 5,
  write(message) {
    writeStreamStart(message, settings);
    message.u32(bytesOf(settings.latencyFrames, settings));
    writeRouting(message, settings, 'Recording');
    message.u32(UNSET).booleans(...off(3)); // It hears the whole source, and the rest is as for playback.
    message.u8(0).fullVolume(settings.channelMap.length);
    message.booleans(...off(5));
  },
  parse: (reply) => ({ channel: reply.u32() }),
});

export const deleteStream = (kind: DeviceKind, channel: number): Request<void> => ({
  command: kind === 'sink' ? 4 : 6,
  write: (message) => message.u32(channel),
  parse: ignore,
});

/** A corked stream is paused, and lets its device sleep. */
export const corkPlayback = (channel: number, isCorked: boolean): Request<void> => ({
  command: 41,
  write: (message) => message.u32(channel).booleans(isCorked),
  parse: ignore,
});

/** How much of what was sent the sink has yet to take, and how long the last sample it took will need to be heard. */
export const getPlaybackTiming = (channel: number): Request<{ queuedBytes: number; sinkDelayMicros: number }> => ({
  command: 14,
  write: (message) => message.u32(channel).zeroTime(),
  parse(reply) {
    const sinkDelayMicros = reply.int64();
    const writeIndex = reply.skip(4).int64();
    return { queuedBytes: Math.max(writeIndex - reply.int64(), 0), sinkDelayMicros: Math.max(sinkDelayMicros, 0) };
  },
});
