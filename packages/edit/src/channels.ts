import { type AudioInputStream } from '@sampled/core';
import { check, checkStreams } from './arguments.js';
import { ChannelRouter } from './channel-router.js';
import { commonFormat, samplesOf, withChannels } from './formats.js';
import { systemOf, type SystemOptions } from './system.js';

/**
 * Those channels of a stream, counted from 0, in that order and bit for bit. A channel may be named more than once.
 * @throws IllegalArgumentException for an empty list, or a channel that isn't there.
 */
export function selectChannels(stream: AudioInputStream, indices: readonly number[]): AudioInputStream;
/** `selectChannels` with the decoders and converters of another audio system. */
export function selectChannels(
  stream: AudioInputStream,
  indices: readonly number[],
  options: SystemOptions,
): AudioInputStream;
export function selectChannels(
  stream: AudioInputStream,
  indices: readonly number[],
  options?: SystemOptions,
): AudioInputStream {
  const source = samplesOf(stream, options);
  const channels = source.getFormat().getChannels();
  check(Array.isArray(indices) && indices.length > 0, 'Expected an array of at least one channel');
  for (const index of indices) {
    const isThere = Number.isInteger(index) && index >= 0 && index < channels;
    check(isThere, `There is no channel ${index}: the stream has ${channels}, counted from 0`);
  }
  return new ChannelRouter(
    [source],
    indices.map((channel) => ({ input: 0, channel })),
  );
}

/**
 * The channels of several streams side by side, as long as the longest. Shorter ones are followed by silence.
 * @throws IllegalArgumentException if there is no stream, or there are more than 1,024 channels.
 */
export function mergeChannels(streams: readonly AudioInputStream[]): AudioInputStream;
/** `mergeChannels` with the decoders and converters of another audio system. */
export function mergeChannels(streams: readonly AudioInputStream[], options: SystemOptions): AudioInputStream;
export function mergeChannels(streams: readonly AudioInputStream[], options?: SystemOptions): AudioInputStream {
  checkStreams(streams);
  const sources = streams.map((stream) => samplesOf(stream, options));
  const samples = commonFormat(sources.map((source) => withChannels(source.getFormat(), 1)));
  const counts = sources.map((source) => source.getFormat().getChannels());
  return new ChannelRouter(
    sources.map((source, input) => systemOf(options).getAudioInputStream(withChannels(samples, counts[input]), source)),
    counts.flatMap((length, input) => Array.from({ length }, (_, channel) => ({ input, channel }))),
  );
}
