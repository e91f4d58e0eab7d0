// The audio of one data chunk. The input stands at its first byte.

import {
  AudioFileInput,
  type AudioFormat,
  AudioInputStream,
  AudioSystem,
  framesOf,
  isSampleFormat,
  PacketStream,
} from '@sampled/core';
import { orInfinity } from '@sampled/toolkit';
import { DataInput } from './data-input.js';
import type { Layout } from './read-layout.js';
import { shortBlockSamples } from './short-block.js';
import { SlotStream } from './wide-slots.js';

const { NOT_SPECIFIED } = AudioSystem;

/** The frames as they lie in the file. Where the format has no frame size, as MP3's hasn't, it counts bytes. */
export function storedAudio(input: AudioFileInput, { format, slotFormat, dataBytes }: Layout): AudioInputStream {
  const stored = slotFormat ?? format;
  return new AudioInputStream(input, stored, framesOf(input, stored, dataBytes));
}

export const hasFrames = (format: AudioFormat): boolean => format.getFrameSize() !== NOT_SPECIFIED;

/** The bytes of audio: Infinity where neither the header nor the source tells. */
export function audioBytesOf(input: AudioFileInput, { dataStart, dataBytes }: Layout): number {
  return Math.min(dataBytes, Math.max(0, orInfinity(input.getLength()) - dataStart));
}

/** The audio in the layout's format. */
export function openAudio(input: AudioFileInput, layout: Layout): AudioInputStream {
  const { format, slotFormat } = layout;
  const stored = storedAudio(input, layout);
  if (slotFormat) return new SlotStream(input, stored, format);
  if (isSampleFormat(format)) return stored;
  const track = layout.track ?? { format, setup: [] };
  const audioBytes = audioBytesOf(input, layout);
  const shortSamples = shortBlockSamples(format, audioBytes);
  if (shortSamples > 0) {
    const blocks = new AudioFileInput(new DataInput(input, audioBytes, format.getFrameSize()));
    const paddingFrames = Number(format.getProperty('samplesPerBlock')) - shortSamples;
    return new PacketStream(blocks, { ...track, paddingFrames }, stored.getFrameLength() + 1);
  }
  return hasFrames(format)
    ? new PacketStream(input, track, stored.getFrameLength())
    : new PacketStream(stored, track, NOT_SPECIFIED);
}
