import { type AudioInputStream } from '@sampled/core';
import { check, checkStreams } from './arguments.js';
import { ChannelRouter } from './channel-router.js';
import { commonFormat, samplesOf, withChannels } from './formats.js';
import { systemOf, type SystemOptions } from './system.js';

/**
 * Returns a stream with the channels that `indices` lists, in that order. Channels are counted from 0, and may be
 * listed more than once. The samples are copied exactly.
 * @throws IllegalArgumentException if the list is empty, or names a channel that the stream doesn't have.
 */
export function selectChannels(stream: AudioInputStream, indices: readonly number[]): AudioInputStream;
/** This overload uses the decoders and converters of the audio system in `options`. */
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
 * Returns a stream that has the channels of all the given streams, in order. It is as long as the longest of them, and
 * shorter streams are padded with silence.
 * @throws IllegalArgumentException if there is no stream, or there are more than 1,024 channels.
 */
export function mergeChannels(streams: readonly AudioInputStream[]): AudioInputStream;
/** This overload uses the decoders and converters of the audio system in `options`. */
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
