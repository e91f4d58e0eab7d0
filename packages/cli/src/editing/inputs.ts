import { type AudioInputStream, toPcm } from '@sampled/core';
import { aboutInput, openInput } from '../input.js';

/** Opens an IN operand as plain samples, so that its length and rate count frames of sound. */
export async function openSamples(operand: string): Promise<AudioInputStream> {
  const stream = await openInput(operand);
  return aboutInput(operand, async () => toPcm(stream));
}

/** Opens IN operands in order, so that the first bad one is the one reported. */
export async function openAllSamples(operands: readonly string[]): Promise<AudioInputStream[]> {
  const streams: AudioInputStream[] = [];
  for (const operand of operands) streams.push(await openSamples(operand));
  return streams;
}

/** The frame of a stream that lies nearest to a time. */
export function frameAt(stream: AudioInputStream, seconds: number): number {
  return Math.round(seconds * stream.getFormat().getSampleRate());
}
