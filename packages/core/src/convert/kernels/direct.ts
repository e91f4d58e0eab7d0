// Shortcuts for the commonest conversions, from bytes straight to bytes. Each gives exactly what FramePipeline gives.
// They work in whole words, and may run a few samples past the count: both buffers come from a Scratch.
import type { ConversionPlan, FrameLayout } from '../conversion-plan.js';
import { g711Tables } from '../g711.js';
import { quantize } from '../quantize.js';

/** Writes `sampleCount` samples. */
export type DirectKernel = (source: ArrayBuffer, target: ArrayBuffer, sampleCount: number) => void;

/** The shortcut for a conversion that keeps the rate, if there is one. */
export function directKernelFor({ source, target, dithers }: ConversionPlan): DirectKernel | undefined {
  const isLittleEndianHost = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
  if (dithers || !isLittleEndianHost) return undefined;
  const kernel = littleEndianKernel(nameOf(source), nameOf(target), source.channels, target.channels);
  if (!kernel || (source.bigEndian && source.bits !== 16) || (target.bigEndian && target.bits !== 16)) return undefined;
  if (kernel === copy16) return source.bigEndian === target.bigEndian ? copy16 : swap16;
  return (from, to, count) => {
    if (source.bigEndian) swap16(from, from, (count / target.channels) * source.channels);
    kernel(from, to, count);
    if (target.bigEndian) swap16(to, to, count);
  };
}

function nameOf({ encoding, bits, bytesPerSample }: FrameLayout): string {
  return bits === 8 * bytesPerSample ? `${encoding.replace('PCM_', '')}${bits}` : '';
}

function littleEndianKernel(from: string, to: string, fromChannels: number, toChannels: number): DirectKernel | null {
  if (fromChannels !== toChannels) {
    return from === 'SIGNED16' && to === from && fromChannels === 2 && toChannels === 1 ? stereoToMono16 : null;
  }
  const law = from === 'ULAW8' || to === 'ULAW8' ? 'ULAW' : 'ALAW';
  if (from === 'SIGNED16') {
    if (to === from) return copy16;
    if (to === 'FLOAT32') return int16ToFloat;
    if (to === `${law}8`) return (source, target, count) => compress(source, target, count, g711Tables(law).codes);
  } else if (to === 'SIGNED16') {
    if (from === 'FLOAT32') return floatToInt16;
    if (from === 'SIGNED24') return int24ToInt16;
    if (from === `${law}8`) return (source, target, count) => expand(source, target, count, g711Tables(law).samples);
  }
  return null;
}

function copy16(source: ArrayBuffer, target: ArrayBuffer, count: number): void {
  new Int16Array(target).set(new Int16Array(source, 0, count));
}

function swap16(source: ArrayBuffer, target: ArrayBuffer, count: number): void {
  const [from, to] = [new Int32Array(source), new Int32Array(target)];
  for (let i = 0, end = (count + 1) >> 1; i < end; i += 2) {
    const first = from[i];
    const second = from[i + 1];
    to[i] = ((first & 0xff00ff) << 8) | ((first >> 8) & 0xff00ff);
    to[i + 1] = ((second & 0xff00ff) << 8) | ((second >> 8) & 0xff00ff);
  }
}

function int16ToFloat(source: ArrayBuffer, target: ArrayBuffer, count: number): void {
  const [from, to] = [new Int32Array(source), new Float32Array(target)];
  for (let i = 0; i < count; i += 2) {
    const pair = from[i >> 1];
    to[i] = ((pair << 16) >> 16) * (1 / 0x8000);
    to[i + 1] = (pair >> 16) * (1 / 0x8000);
  }
}

function floatToInt16(source: ArrayBuffer, target: ArrayBuffer, count: number): void {
  const [from, to] = [new Float32Array(source), new Int32Array(target)];
  for (let i = 0; i < count; i += 2) {
    to[i >> 1] = (quantize(from[i], 0x8000) & 0xffff) | (quantize(from[i + 1], 0x8000) << 16);
  }
}

/** Four samples are three words. */
function int24ToInt16(source: ArrayBuffer, target: ArrayBuffer, count: number): void {
  const [from, to] = [new Int32Array(source), new Int32Array(target)];
  for (let i = 0, at = 0, end = (count + 1) >> 1; i < end; i += 2, at += 3) {
    const a = from[at];
    const b = from[at + 1];
    const c = from[at + 2];
    to[i] = (dropLowByte((a << 8) >> 8) & 0xffff) | (dropLowByte(((b << 16) >> 8) | (a >>> 24)) << 16);
    to[i + 1] = (dropLowByte(((c << 24) >> 8) | (b >>> 16)) & 0xffff) | (dropLowByte(c >> 8) << 16);
  }
}

/** Rounds to nearest, ties to even, and clamps. */
function dropLowByte(sample: number): number {
  const rounded = (sample + 0x7f + ((sample >> 8) & 1)) >> 8;
  return rounded > 0x7fff ? 0x7fff : rounded;
}

function stereoToMono16(source: ArrayBuffer, target: ArrayBuffer, count: number): void {
  const [from, to] = [new Int32Array(source), new Int16Array(target)];
  for (let i = 0; i < count; i++) {
    const frame = from[i];
    const sum = ((frame << 16) >> 16) + (frame >> 16);
    to[i] = (sum + ((sum >> 1) & 1)) >> 1;
  }
}

function compress(source: ArrayBuffer, target: ArrayBuffer, count: number, codes: Uint8Array): void {
  const [from, to] = [new Int32Array(source), new Int32Array(target)];
  for (let i = 0, end = (count + 1) >> 1; i < end; i += 2) {
    const a = from[i];
    const b = from[i + 1];
    to[i >> 1] = codes[a & 0xffff] | (codes[a >>> 16] << 8) | (codes[b & 0xffff] << 16) | (codes[b >>> 16] << 24);
  }
}

function expand(source: ArrayBuffer, target: ArrayBuffer, count: number, samples: Int16Array): void {
  const [from, to] = [new Int32Array(source), new Int32Array(target)];
  for (let i = 0, end = (count + 1) >> 1; i < end; i += 2) {
    const four = from[i >> 1];
    to[i] = (samples[four & 0xff] & 0xffff) | (samples[(four >> 8) & 0xff] << 16);
    to[i + 1] = (samples[(four >> 16) & 0xff] & 0xffff) | (samples[four >>> 24] << 16);
  }
}
