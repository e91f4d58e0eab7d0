// The requests about streams, each with the parser of its reply.
import type { DeviceFormat } from '../backend.js';
import { type DeviceKind, ignore, type Request } from './requests.js';
import { type TagReader, type TagWriter, UNSET } from './tags.js';

const FLOAT32_LITTLE_ENDIAN = 5;
const SINK_INPUT_EVENTS = 4;

/** A stream of 32-bit floats. */
export interface StreamSettings extends DeviceFormat {
  /** Null leaves the choice to the server. */
  deviceName: string | null;
  /** Whether the stream ends with its device, rather than moving to another. */
  staysOnDevice: boolean;
  /** The server's number for each channel's speaker. */
  channelMap: number[];
}

/** How much of a playing stream the server is to hold. */
export interface Buffering {
  /** What the system's volume panel calls the stream. */
  title: string;
  millis: number;
  /** With it, the device takes so much at a time, and `millis` comes on top of its own latency rather than including it. */
  periodMillis?: number;
}

/** Where the server has put a stream, and what it has granted. */
export interface Placement {
  deviceName: string;
  bufferBytes: number;
  /** The least that it asks for at a time. */
  requestBytes: number;
  /** What the device holds. One that can't be set to our period takes so much at a time. */
  deviceMicros: number;
}

const off = (count: number): boolean[] => new Array<boolean>(count).fill(false);
const bytesOf = (millis: number, { sampleRate, channels }: StreamSettings): number =>
  Math.max(1, Math.ceil((millis * sampleRate) / 1000)) * channels * Float32Array.BYTES_PER_ELEMENT;

function writeStreamStart(message: TagWriter, { deviceName, sampleRate, channels, channelMap }: StreamSettings): void {
  message.sampleSpec({ sampleFormat: FLOAT32_LITTLE_ENDIAN, channels, sampleRate });
  message.channelMap(channelMap).u32(UNSET).string(deviceName);
  message.u32(UNSET).booleans(false); // The largest buffer is the server's choice, and the stream starts uncorked.
}

function writeRouting(
  message: TagWriter,
  settings: StreamSettings,
  title: string,
  latencyIncludesDevice: boolean,
): void {
  message
    .booleans(...off(5), settings.staysOnDevice, ...off(2), latencyIncludesDevice)
    .properties({ 'media.name': title });
}

/** Streams with one number would start and stop together. */
let syncGroupCount = 0;

export const createPlayback = (
  settings: StreamSettings,
  { title, millis, periodMillis }: Buffering,
): Request<Placement & { channel: number; index: number; wantedBytes: number }> => ({
  command: 3,
  write(message) {
    const hasPeriod = periodMillis !== undefined;
    writeStreamStart(message, settings);
    // The target fill, the fill at which play starts, and the smallest request.
    message.u32(
      bytesOf(millis, settings),
      hasPeriod ? bytesOf(0, settings) : UNSET,
      bytesOf(periodMillis ?? millis / 4, settings),
    );
    message.u32(syncGroupCount++).fullVolume(settings.channels);
    writeRouting(message, settings, title, !hasPeriod);
    // The volume is the server's to choose, "early requests" make the request the period, and no other encoding is offered.
    message.booleans(false, hasPeriod, ...off(5)).u8(0);
  },
  parse(reply) {
    const [channel, index, wantedBytes] = [reply.u32(), reply.u32(), reply.u32()];
    const [bufferBytes, requestBytes] = [reply.skip(1).u32(), reply.skip(1).u32()];
    // The name comes after the format and the device's index.
    const deviceName = reply.skip(3).string() ?? '';
    return { channel, index, wantedBytes, bufferBytes, requestBytes, deviceName, deviceMicros: reply.skip(1).int64() };
  },
});

export const createRecord = (
  settings: StreamSettings,
  pieceMillis: number,
): Request<{ channel: number; deviceName: string }> => ({
  command: 5,
  write(message) {
    writeStreamStart(message, settings);
    message.u32(bytesOf(pieceMillis, settings));
    writeRouting(message, settings, 'Recording', true);
    message.u32(UNSET).booleans(...off(3)); // It hears the whole source, and the rest is as for playback.
    message.u8(0).fullVolume(settings.channels);
    message.booleans(...off(5));
  },
  // The name comes after the stream's index, its buffer, its format and the device's index.
  parse: (reply) => ({ channel: reply.u32(), deviceName: reply.skip(6).string() ?? '' }),
});

/** The rest of the notice that a stream has been moved, after its channel. */
export function readMove(notice: TagReader, isRecord: boolean): Placement {
  const deviceName = notice.skip(1).string() ?? '';
  const bufferBytes = notice.skip(2).u32();
  const requestBytes = isRecord ? bufferBytes : notice.skip(1).u32();
  return { deviceName, bufferBytes, requestBytes, deviceMicros: notice.int64() };
}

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

/**
 * How much of what was sent the sink has yet to take, and how long the last sample it took will need to be heard. The
 * first is less than 0 after a write that replaced sound which the sink had taken already.
 */
export const getPlaybackTiming = (channel: number): Request<{ queuedBytes: number; sinkDelayMicros: number }> => ({
  command: 14,
  write: (message) => message.u32(channel).zeroTime(),
  parse(reply) {
    const sinkDelayMicros = reply.int64();
    const writeIndex = reply.skip(4).int64();
    return { queuedBytes: writeIndex - reply.int64(), sinkDelayMicros: Math.max(sinkDelayMicros, 0) };
  },
});

/** Drops all that the sink has not taken. */
export const flushPlayback = (channel: number): Request<void> => ({
  command: 42,
  write: (message) => message.u32(channel),
  parse: ignore,
});

export const subscribeToStreams: Request<void> = {
  command: 35,
  write: (message) => message.u32(SINK_INPUT_EVENTS),
  parse: ignore,
};

/** A playing stream's sink, volume and mute switch, as text that is only good for comparing. */
export const getSinkAndVolume = (index: number): Request<string> => ({
  command: 29,
  write: (message) => message.u32(index),
  parse: (reply) => [reply.skip(4).opaque(), reply.skip(2).opaque(), reply.skip(4).opaque()].join(),
});
