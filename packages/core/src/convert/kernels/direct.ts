import type { ConversionPlan, FrameLayout } from '../conversion-plan.js';
import { g711Tables } from '../g711.js';
import { createWordLoops, type WordLoops } from './word-loops.js';

/** Converts whole frames of up to BLOCK_SAMPLES samples. All streams share the result's memory: use it at once. */
export type DirectKernel = (bytes: Int8Array) => Int8Array;

type Step = (sampleCount: number) => void;

let sharedLoops: WordLoops | undefined;

/**
 * A shortcut from bytes straight to bytes, if this conversion at one rate is common enough to have one. It gives exactly
 * what FramePipeline gives.
 */
export function directKernelFor({ source, target, dithers }: ConversionPlan): DirectKernel | undefined {
  if (dithers || !isLittleEndianHost() || [source, target].some(({ bigEndian, bits }) => bigEndian && bits !== 16)) {
    return undefined;
  }
  const loops = (sharedLoops ??= createWordLoops());
  const steps = stepsFor(source, target, loops);
  if (!steps) return undefined;
  const sourceFrameBytes = source.channels * source.bytesPerSample;

  return (bytes) => {
    const frameCount = bytes.length / sourceFrameBytes;
    for (const [step, { channels, bytesPerSample }] of steps) {
      loops.source.set(bytes);
      step(frameCount * channels);
      bytes = loops.target.subarray(0, frameCount * channels * bytesPerSample);
    }
    return bytes;
  };
}

/** Each step with the layout of what it writes. Big-endian 16-bit samples are swapped on the way in or out. */
function stepsFor(source: FrameLayout, target: FrameLayout, loops: WordLoops): [Step, FrameLayout][] | null {
  if (nameOf(source) === 'SIGNED16' && nameOf(target) === 'SIGNED16' && source.channels === target.channels) {
    return source.bigEndian === target.bigEndian ? [] : [[loops.swap16, target]];
  }
  const step = littleEndianStep(source, target, loops);
  if (!step) return null;
  const steps: [Step, FrameLayout][] = [[step, target]];
  if (source.bigEndian) steps.unshift([loops.swap16, source]);
  if (target.bigEndian) steps.push([loops.swap16, target]);
  return steps;
}

function littleEndianStep(source: FrameLayout, target: FrameLayout, loops: WordLoops): Step | null {
  const [from, to] = [nameOf(source), nameOf(target)];
  if (source.channels !== target.channels) {
    if (from !== 'SIGNED16' || to !== from || source.channels + target.channels !== 3) return null;
    return target.channels === 1 ? loops.stereoToMono16 : loops.monoToStereo16;
  }
  const law = from === 'ULAW8' || to === 'ULAW8' ? 'ULAW' : 'ALAW';
  if (from === 'SIGNED16') {
    if (to === 'FLOAT32') return loops.int16ToFloat;
    if (to === `${law}8`) return (count) => loops.compress(count, g711Tables(law));
  } else if (to === 'SIGNED16') {
    if (from === 'FLOAT32') return loops.floatToInt16;
    if (from === 'SIGNED24') return loops.int24ToInt16;
    if (from === `${law}8`) return (count) => loops.expand(count, g711Tables(law));
  }
  return null;
}

/** Whether samples are stored just as a Float32Array has them, whose own `set` converts several at a time. */
export function isNativeFloat(layout: FrameLayout): boolean {
  return nameOf(layout) === 'FLOAT32' && !layout.bigEndian && isLittleEndianHost();
}

function isLittleEndianHost(): boolean {
  return new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
}

function nameOf({ encoding, bits, bytesPerSample }: FrameLayout): string {
  return bits === 8 * bytesPerSample ? `${encoding.replace('PCM_', '')}${bits}` : '';
}
