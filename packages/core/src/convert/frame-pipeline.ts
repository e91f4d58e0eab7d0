import { loadSampleSteps, runSteps, type SampleSteps, type Step } from '@sampled/toolkit/simd';
import { getSetting } from '../config/settings.js';
import { channelMatrix } from './channel-matrix.js';
import { joining, mixing, splitting } from './channel-steps.js';
import type { ConversionPlan, FrameLayout } from './conversion-plan.js';
import { BLOCK_AT, OTHER_BLOCK_AT, PARAMETERS_AT } from './kernels/memory-map.js';
import { plainWorkspace, simdWorkspace, type Workspace } from './kernels/workspace.js';
import { DEFAULT_QUALITY } from './resample/low-pass.js';
import { codecFor } from './sample-codec.js';

/** The most samples to handle at once. As doubles they must fit `BLOCK_BYTES`. */
const BLOCK_SAMPLES = 0x20000;
/** A filter grows with the reduction of the rate, and so do the rounding errors of its sum. */
const MAX_REDUCTION_IN_FLOATS = 32;

/** The most frames that a pipeline takes at once. */
export function maxFramesFor({ source, target }: ConversionPlan): number {
  return Math.floor(BLOCK_SAMPLES / Math.max(source.channels, target.channels));
}

/**
 * Converts up to `maxFramesFor` frames at one rate. `firstFrame` is their position in the stream. All streams share the
 * memory of the result, so it must be copied before anything else is converted.
 */
export type BlockConverter = (bytes: Int8Array, firstFrame: number) => Int8Array;

export function blockConverterFor(plan: ConversionPlan): BlockConverter {
  const simd = simdSteps();
  const { source, target } = plan;
  if (!simd || !isExactInShorts(plan)) {
    const pipeline = new FramePipeline(plan);
    return (bytes, firstFrame) => {
      const frameCount = bytes.length / frameBytes(source);
      return pipeline.encode(pipeline.decode(bytes), frameCount, firstFrame);
    };
  }
  const steps = [
    ...perFrame(simd.decoding(source, 2), source),
    ...(source.channels === target.channels ? [] : [target.channels === 1 ? simd.stereoToMono(2) : simd.monoToStereo]),
    ...perFrame(simd.encoding(target, 2), target),
  ];
  return (bytes) => {
    const frameCount = bytes.length / frameBytes(source);
    simd.memory.bytes.set(bytes, BLOCK_AT);
    const result = run(steps, BLOCK_AT, frameCount);
    return simd.memory.bytes.subarray(result, result + frameCount * frameBytes(target));
  };
}

/**
 * The way from any format to any other: decode to real numbers in the kernels' memory, and encode again. Channels are
 * dropped on the way in and added on the way out, so a resampler in between has the fewest to work on. In between,
 * samples lie in planes if the rate or the channels change.
 */
export class FramePipeline {
  /** The channel count between `decode` and `encode`. */
  readonly channels: number;
  readonly space: Workspace;
  readonly #plan: ConversionPlan;
  readonly #decoding: Step[];
  readonly #arranging: Step[] = [];
  readonly #encoding: Step[];

  constructor(plan: ConversionPlan) {
    const { source, target } = (this.#plan = plan);
    const steps = simdSteps();
    const simdSpace = steps && simdWorkspace(suitsFloats(plan) ? 4 : 8);
    const simd = simdSpace && steps;
    const space = (this.space = simdSpace ?? plainWorkspace());
    this.channels = Math.min(source.channels, target.channels);
    this.#encoding = perFrame(simd?.encoding(target, space.width) ?? [plainEncoding(space, target)], target);
    if (simd && averagesShorts(plan)) {
      this.#decoding = [...perFrame(simd.decoding(source, 2), source), simd.stereoToMono(space.width)];
      return;
    }
    this.#decoding = perFrame(simd?.decoding(source, space.width) ?? [plainDecoding(space, source)], source);
    if (!plan.resamples && source.channels === target.channels) return;
    this.#decoding.push(...splitting(space, source.channels));
    if (source.channels !== target.channels) {
      const side = source.channels > target.channels ? this.#decoding : this.#arranging;
      side.push(mixing(space, channelMatrix(source, target)));
    }
    this.#arranging.push(...joining(space, target.channels));
  }

  /** Gives the address of the samples. */
  decode(bytes: Int8Array): number {
    this.space.memory.bytes.set(bytes, BLOCK_AT);
    return run(this.#decoding, BLOCK_AT, bytes.length / frameBytes(this.#plan.source));
  }

  /** Takes samples at one of the two block addresses, and gives a view of the shared memory. */
  encode(address: number, frameCount: number, firstFrame: number): Int8Array {
    const { target, dithers } = this.#plan;
    const { kernels, memory, reals, width } = this.space;
    const samples = run(this.#arranging, address, frameCount);
    if (dithers) {
      // Noise of up to one step either way turns the distortion of rounding into steady hiss.
      reals[PARAMETERS_AT / width] = 2 ** (1 - target.bits) / 0x10000;
      kernels.addDither(samples, frameCount * target.channels, (firstFrame * target.channels) | 0, PARAMETERS_AT);
    }
    const result = run(this.#encoding, samples, frameCount);
    return memory.bytes.subarray(result, result + frameCount * frameBytes(target));
  }
}

const simdSteps = (): SampleSteps | undefined => (getSetting('sampled.simd') ? loadSampleSteps() : undefined);

export const frameBytes = ({ channels, bytesPerSample }: FrameLayout): number => channels * bytesPerSample;

function run(steps: Step[], address: number, frameCount: number): number {
  return runSteps(steps, address, address === BLOCK_AT ? OTHER_BLOCK_AT : BLOCK_AT, frameCount);
}

/** Makes steps that count samples count frames. */
function perFrame(steps: Step[], { channels }: FrameLayout): Step[] {
  return steps.map((step) => (from, to, frameCount) => step(from, to, frameCount * channels));
}

function plainDecoding({ memory }: Workspace, layout: FrameLayout): Step {
  const { decode } = codecFor(layout);
  return (from, to, count) => decode(memory.bytes, from, memory.doubles, to / 8, count);
}

function plainEncoding({ memory }: Workspace, layout: FrameLayout): Step {
  const { encode } = codecFor(layout);
  return (from, to, count) => encode(memory.doubles, from / 8, memory.bytes, to, count);
}

function averagesShorts({ source, target }: ConversionPlan): boolean {
  return source.channels === 2 && target.channels === 1 && source.bytesPerSample <= 2;
}

/** Whether 16-bit integers in between give just what doubles would, which takes a single rounding. */
function isExactInShorts({ source, target, dithers }: ConversionPlan): boolean {
  const isShort = target.encoding === 'PCM_SIGNED' && target.bits === 16 && target.bytesPerSample === 2;
  if (dithers || !(isShort || target.encoding.endsWith('LAW'))) return false;
  if (source.channels === target.channels) return source.bytesPerSample <= 3;
  return source.channels + target.channels === 3 && source.bytesPerSample <= 2;
}

/** Whether floats in between give just what doubles would or, with a resampler, are as good as its quality promises. */
function suitsFloats(plan: ConversionPlan): boolean {
  const { source, target, resamples, quality, dithers } = plan;
  if (source.bytesPerSample === 8 || target.bytesPerSample === 8) return false;
  if (resamples) {
    const hasShortFilter = source.sampleRate <= MAX_REDUCTION_IN_FLOATS * target.sampleRate;
    return quality <= DEFAULT_QUALITY && hasShortFilter && !(dithers && target.bits > 16);
  }
  if (dithers || (source.bytesPerSample === 4 && source.encoding !== 'PCM_FLOAT')) return false;
  return source.channels === target.channels || source.channels === 1 || averagesShorts(plan);
}
