import { AudioFormat, AudioInputStream } from '@sampled/core';
import { bytesToInts, intsToBytes } from '@sampled/edit';
import { streamOf } from '#support/audio.js';

export const pcm = (channels = 1, bits = 16, rate = 8000, signed = true, bigEndian = false) =>
  new AudioFormat(rate, bits, channels, signed, bigEndian);
export const float = (channels = 1, bits = 32) =>
  new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, 8000, bits, channels, (channels * bits) / 8, 8000, false);

/** A stream of these integers, one array a channel. */
export const of = (channels, format = pcm(channels.length)) => streamOf(intsToBytes(channels, format), format);
export const intsOf = (stream) =>
  bytesToInts(stream.readAllBytesSync(), stream.getFormat()).map((channel) => [...channel]);
export const unsized = (stream) => new AudioInputStream(stream, stream.getFormat(), -1);
